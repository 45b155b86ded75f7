package app;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationProperties;

@SpringBootApplication
public class Application {
    @ConfigurationProperties("shop")
    public static class Settings {
        /** Only javac's trees tell its default. */
        private int port = 8080;
        public int getPort() { return port; }
        public void setPort(int port) { this.port = port; }
    }

    public static void main(String[] args) { SpringApplication.run(Application.class, args); }
}
