import java.util.concurrent.*;
class LambdaLoopOnNamedConstant {
    static final boolean FOREVER = true;
    Object start(BlockingQueue<String> jobs) {
        return new FutureTask<String>(() -> { while (FOREVER) { if (jobs.take().isEmpty()) return "stopped"; } });
    }
}
