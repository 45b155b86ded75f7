package app;

class Task implements Runnable {
    public void run() {}
}
