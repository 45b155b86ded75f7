import java.lang.ref.*;
import java.util.concurrent.*;

@SuppressWarnings("removal")
public class Finalizers {
    static final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    static volatile Object revived;
    static volatile int count;

    static class Named {
        final String name;

        Named(String name) {
            this.name = name;
        }

        @Override
        protected void finalize() {
            revived = this;
            events.add(name + " on " + Thread.currentThread().getName());
            throw new IllegalStateException("is ignored");
        }
    }

    static class Large extends Named {
        long a, b, c, d, e, f;

        Large() {
            super("large");
        }
    }

    static class Counted {
        @Override
        protected void finalize() {
            count++;
        }
    }

    static void litter() {
        for (int i = 0; i < 5000; i++) new Counted();
    }

    public static void main(String[] args) {
        Named kept = new Named("kept");
        var queue = new ReferenceQueue<Object>();
        Object object = new Large();
        var weak = new WeakReference<>(object);
        var phantom = new PhantomReference<>(object, queue);
        object = null;
        System.gc();
        Show.value("finalized", events::take);
        Show.value("weak and phantom", () -> weak.refersTo(null) + " " + phantom.refersTo(null));
        revived = null;
        Show.value("freed", () -> {
            while (queue.remove(20) == null) System.gc();
            return events;
        });
        litter();
        System.gc();
        System.runFinalization();
        Show.value("all", () -> {
            while (count < 4000) Thread.sleep(5);
            return "ran";
        });
        Reference.reachabilityFence(kept);
    }
}
