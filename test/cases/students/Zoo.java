import java.util.*;

public class Zoo {
    interface Swimmer {
        default String swim() {
            return getClass().getSimpleName() + " swims";
        }
    }

    abstract static class Animal implements Comparable<Animal> {
        static int count;
        final int legs;

        Animal(int legs) {
            this.legs = legs;
            count++;
        }

        abstract String sound();

        public int compareTo(Animal other) {
            return Integer.compare(legs, other.legs);
        }

        public String toString() {
            return getClass().getName() + " says " + sound();
        }
    }

    static class Dog extends Animal {
        Dog() { super(4); }
        String sound() { return "woof"; }
    }

    static class Duck extends Animal implements Swimmer {
        Duck() { super(2); }
        String sound() { return "quack"; }
    }

    public static void main(String[] args) {
        List<Animal> animals = new ArrayList<>(Arrays.asList(new Dog(), new Duck(), new Animal(0) {
            String sound() { return "hiss"; }
        }));
        Collections.sort(animals);
        for (Animal animal : animals) System.out.println(animal instanceof Swimmer s ? s.swim() : animal);
        System.out.println(Animal.count + " animals");
    }
}
