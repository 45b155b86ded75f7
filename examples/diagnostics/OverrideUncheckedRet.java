// key: compiler.warn.override.unchecked.ret
// rule: An overriding method that returns a raw type needs an unchecked conversion.
// jls: 8.4.5
// options: -Xlint:unchecked

import java.util.List;

interface Words {
    List<String> all();
}

interface OldWords extends Words {
    List all();
}
