import java.lang.management.*;
import java.util.*;
import java.util.concurrent.CountDownLatch;

/** What libraries and test runners ask the management beans. */
public class Management {
    public static void main(String[] args) throws Exception {
        RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
        Show.value("runtime", () -> List.of(runtime.getUptime() >= 0, runtime.getStartTime() <= System.currentTimeMillis(), runtime.getInputArguments().contains("-Dx=1")));
        Show.value("process", () -> List.of(runtime.getName().startsWith(ProcessHandle.current().pid() + "@"), ProcessHandle.current().isAlive()));
        Show.value("heap", () -> ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getCommitted() > 0);
        Show.value("classes", () -> ManagementFactory.getClassLoadingMXBean().getLoadedClassCount() > 100);
        Show.value("collectors", () -> ManagementFactory.getGarbageCollectorMXBeans().stream().allMatch(bean -> bean.getCollectionCount() >= 0));
        Show.value("system", () -> ManagementFactory.getOperatingSystemMXBean().getAvailableProcessors() > 0);
        Show.value("server", () -> ManagementFactory.getPlatformMBeanServer().getAttribute(runtime.getObjectName(), "SpecVersion"));

        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Show.value("time", () -> threads.getCurrentThreadCpuTime() > 0);
        Show.value("no deadlock", threads::findDeadlockedThreads);
        Object[] locks = {new Object(), new Object()};
        CountDownLatch holding = new CountDownLatch(2);
        List<Thread> pair = new ArrayList<>();
        for (int i : new int[] {0, 1}) {
            pair.add(Thread.ofPlatform().name("t" + i).daemon().start(() -> {
                synchronized (locks[i]) {
                    holding.countDown();
                    while (holding.getCount() > 0) Thread.yield();
                    synchronized (locks[1 - i]) {
                        System.out.println("never");
                    }
                }
            }));
        }
        while (threads.findDeadlockedThreads() == null) Thread.sleep(1);
        ThreadInfo info = threads.getThreadInfo(pair.get(0).threadId(), 1);
        Show.value("deadlock", () -> List.of(threads.findMonitorDeadlockedThreads().length, info.getThreadState(), info.getLockOwnerName(), info.getStackTrace()[0].getClassName()));
        Show.value("dump", () -> Arrays.stream(threads.dumpAllThreads(false, false)).anyMatch(one -> one.getThreadName().equals("main")));
    }
}
