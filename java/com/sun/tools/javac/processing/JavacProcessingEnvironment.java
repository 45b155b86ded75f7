package com.sun.tools.javac.processing;

/**
 * Only a name. Processors tell compilers apart by the class of their environment: MapStruct writes "compiler: javac"
 * into its sources when it sees this name, and chooses its workarounds by it.
 */
public final class JavacProcessingEnvironment extends cortado.processing.Environment {
    /** A processor that has seen the name may call this by reflection. It then needs the real javac. */
    public Object getContext() {
        reachForJavac("com.sun.tools.javac.util.Context");
        throw new UnsupportedOperationException("this is cortado, which has no javac context");
    }
}
