// key: compiler.err.report.access
// rule: A private member is used only in its top-level class, and a protected one in its package and in subclasses.
// jls: 6.6.1

class ReportAccess {
  Object copy = new Object().clone();
}
