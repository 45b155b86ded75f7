// key: compiler.err.package.not.visible
// rule: Code can use only packages that are exported by a module that its module reads.
// jls: 7.4.3

package p;

class Main {
    java.sql.Date date;
}
