// release: 9
// The body of a lambda is no statement, so the call keeps its result.
import java.lang.invoke.VarHandle;

class PolymorphicLambdaBody {
    void both(VarHandle handle) {
        Runnable expression = () -> handle.get();
        Runnable block = () -> { handle.get(); };
    }
}
