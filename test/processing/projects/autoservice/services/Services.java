package services;

import com.google.auto.service.AutoService;
import java.util.concurrent.Callable;

public class Services {
    @AutoService(Runnable.class) public static class First implements Runnable { public void run() {} }

    @AutoService({Runnable.class, Callable.class})
    public static class Second extends Thread implements Callable<String> { public String call() { return ""; } }
}
