package p;

import java.lang.annotation.*;

@Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER})
@interface A { int value() default 0; }

@Target({ElementType.TYPE_USE, ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
@Retention(RetentionPolicy.RUNTIME)
@interface B {}

@Inherited @Repeatable(Rs.class) @interface R { String value(); }
@Inherited @interface Rs { R[] value(); }

public @interface Marks {
    byte b() default -1;
    short s() default 2;
    char c() default '\'';
    long l() default 3;
    float f() default 1 / 0f;
    double d() default 1e10;
    boolean z() default true;
    String text() default "a\"'\n\u00e9";
    Class<?> k() default int[].class;
    Class<?>[] ks() default {void.class, java.util.Map.Entry.class};
    ElementType e() default ElementType.FIELD;
    ElementType[] es() default ElementType.TYPE;
    R r() default @R("x");
    int[] none() default {};
}
