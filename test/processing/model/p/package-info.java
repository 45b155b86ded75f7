/** The package. */
@Deprecated
package p;
