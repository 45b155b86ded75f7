// key: compiler.err.repeated.annotation.target
// rule: @Target lists each kind of declaration once.
// jls: 9.6.4.1

import java.lang.annotation.*;

@Target({ElementType.FIELD, ElementType.FIELD}) @interface Column {}
