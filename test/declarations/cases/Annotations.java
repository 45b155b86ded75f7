import java.lang.annotation.*;

@Target(ElementType.TYPE_USE)
@interface OnType {}

@Target(ElementType.CONSTRUCTOR)
@interface OnConstructor {}

@Repeatable(Tags.class)
@interface Tag {
    int value() default Limits.LARGEST;
}

@Tag
@Tag(2)
@interface Tags {
    Tag[] value();
}

class Limits {
    static final int LARGEST = 1 << 4;
    static class Nested {}
    class Inner {}

    @OnType Limits.Inner outerInstance;
    @OnType Limits.Nested scopeOnly; // error: type.annotation.inadmissible
    @OnType void nothing() {} // error: annotation.type.not.applicable
    @Tag(1L) int tooWide; // error: prob.found.req

    void locals(int[] values) {
        for (@OnType var value : values) {}
        @OnType var copy = values; // error: annotation.type.not.applicable
    }
}

record Point(@OnType @Tag int x, @OnConstructor int y) {} // error: annotation.type.not.applicable
