// release: 9
// The temporary for a resource avoids the names of those around it; a lambda's debug table shows that.
class NestedResourceNames {
    interface Task {
        void run() throws Exception;
    }

    void close(AutoCloseable resource) throws Exception {
        try (resource) {
            Task task = () -> {
                try (resource) {
                    System.gc();
                }
            };
        }
    }
}
