import java.io.*;
import java.lang.invoke.*;
import java.math.*;
import java.nio.charset.*;
import java.nio.file.*;
import java.text.*;
import java.time.*;
import java.time.format.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;
import java.util.jar.*;
import java.util.regex.*;
import java.util.stream.*;
import java.util.zip.*;

/**
 * Uses what most programs do, so that the snapshot holds those classes initialized. It must leave no trace of itself in
 * the library, not even a proxy class, whose number shows. It must learn nothing that differs between runs: no clock,
 * time zone, environment, random seed or thread.
 */
public class WarmUp {
    static final PrintStream OUT = new PrintStream(new ByteArrayOutputStream());

    public static void main(String[] args) throws Throwable {
        for (Locale locale : List.of(Locale.ENGLISH, Locale.US, Locale.ROOT)) text(locale);
        collections();
        time();
        handles();
        files();
        new RuntimeException(new IOException()).printStackTrace(OUT);
        for (String name : List.of("java.lang.Shutdown", "java.lang.ApplicationShutdownHooks", "java.util.Random")) {
            Class.forName(name);
        }
    }

    static void text(Locale locale) throws IOException {
        Scanner in = new Scanner(new ByteArrayInputStream("12 2.5 3 word\nline\n".getBytes())).useLocale(locale);
        OUT.printf(locale, "%5d %,.2f %x %-8s %s %s %c %b %e%n",
            in.nextInt(), in.nextDouble(), in.nextLong(), in.next(), in.nextLine(), in.hasNextLine(), 'c', true, 1.5);
        OUT.println(new DecimalFormat("#,##0.00", DecimalFormatSymbols.getInstance(locale)).format(1.5));
        OUT.println(new BufferedReader(new InputStreamReader(new ByteArrayInputStream(new byte[1]))).readLine());
        OUT.println(Pattern.compile("(\\w+)\\s*[a-z]\\d{2}|\\p{L}").matcher("é€").replaceAll("$1").toUpperCase(locale));
        OUT.println(new BigDecimal("1.25").divide(BigDecimal.TEN, 2, RoundingMode.HALF_UP).add(new BigDecimal(0.1)));
        OUT.println(BigInteger.TEN.pow(30).mod(BigInteger.TWO));
        OUT.println(Math.pow(1.5, 2.5) + Math.sin(1) + Math.log(2) + Math.exp(1) + Double.parseDouble("1.25e-3"));
        OUT.println(Float.parseFloat("1.5"));
        OUT.println(Arrays.asList(Byte.valueOf("1"), Short.valueOf("1"), Long.valueOf("1"), 'c', StandardCharsets.UTF_16));
    }

    static void collections() throws Exception {
        List<String> words = new ArrayList<>(List.of("b", "a", "c"));
        words.sort(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
        OUT.println(words.stream().filter(Objects::nonNull).map(String::trim).sorted().distinct().limit(2).toList());
        OUT.print((Object) words.stream().collect(Collectors.groupingBy(String::length, TreeMap::new, Collectors.counting())));
        OUT.println(IntStream.range(0, 3).boxed().mapToDouble(Integer::doubleValue).average());
        OUT.println(List.of(new LinkedList<>(words), new ArrayDeque<>(words), new PriorityQueue<>(words), new TreeSet<>(words)));
        OUT.println(List.of(new LinkedHashMap<>(Map.of(1, 2)), EnumSet.allOf(DayOfWeek.class), new BitSet(), Optional.of(1)));
        OUT.println(List.of(new AtomicLong(), new ReentrantLock(), new LinkedBlockingQueue<>(), TimeUnit.SECONDS));
        OUT.println(new AtomicBoolean().compareAndSet(false, true) & new AtomicReference<>().compareAndSet(null, words));
        new ConcurrentLinkedQueue<>(words).poll();
        FutureTask<Integer> task = new FutureTask<>(words::size);
        task.run();
        OUT.println(task.get());
    }

    static void time() {
        LocalDateTime moment = LocalDateTime.parse("2000-01-02T03:04:05").plus(Duration.ofHours(1));
        OUT.println(moment.format(DateTimeFormatter.ofPattern("EEEE d MMMM yyyy HH:mm", Locale.US)));
        OUT.println(Period.between(moment.toLocalDate(), LocalDate.of(2001, 1, 1)));
        OUT.println(moment.toInstant(ZoneOffset.UTC));
    }

    static void handles() throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        MethodHandle length = lookup.findVirtual(String.class, "length", MethodType.methodType(int.class));
        OUT.println((Object) length.invoke((Object) "text"));
        OUT.println(MethodHandles.insertArguments(length, 0, "text").invokeWithArguments());
        OUT.println(String.class.getMethod("concat", String.class).invoke("a", "b"));
        OUT.println(String.class.getMethod("trim").invoke("a"));
        OUT.println(Integer.class.getMethod("toOctalString", int.class).invoke(null, 1));
        OUT.println(ArrayList.class.getConstructor().newInstance());
        OUT.println(StreamTokenizer.class.getField("sval").get(new StreamTokenizer(new StringReader(""))));
    }

    static void files() throws IOException {
        Path jar = Path.of("/tmp/warm-up.jar");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            ZipEntry entry = new ZipEntry(JarFile.MANIFEST_NAME);
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            out.putNextEntry(entry);
            manifest.write(out);
        }
        try (JarFile in = new JarFile(jar.toFile())) {
            OUT.println(in.getManifest().getMainAttributes().size());
        }
        Files.writeString(jar, "text");
        OUT.println(Files.readAllLines(jar) + jar.toUri().toURL().toString());
        Files.delete(jar);
    }
}
