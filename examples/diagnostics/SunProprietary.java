// key: compiler.warn.sun.proprietary
// rule: The classes of jdk.unsupported are not part of the platform's API.
// jls: 7.7

class Memory {
    sun.misc.Unsafe unsafe;
}
