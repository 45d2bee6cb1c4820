package org.pjo.enhancer.internal.weave;

import java.lang.invoke.MethodType;
import org.datanucleus.ClassLoaderResolver;
import org.datanucleus.ClassLoaderResolverImpl;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Makes an empty class for any name. DataNucleus's enhancer wants {@code Class} objects, but uses only their names. */
final class StandIns extends ClassLoader {
    StandIns() {
        super(getPlatformClassLoader());
    }

    /** The platform's loader hands out the classes of every module on the module path, even the one being defined. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith("java.")) {
            return super.loadClass(name, resolve);
        }
        Class<?> made = findLoadedClass(name);
        return made != null ? made : findClass(name);
    }

    @Override
    protected Class<?> findClass(String name) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, name.replace('.', '/'), null, "java/lang/Object", null);
        byte[] bytes = writer.toByteArray();
        return defineClass(name, bytes, 0, bytes.length);
    }

    Class<?> ofDescriptor(String descriptor) {
        return MethodType.fromMethodDescriptorString("()" + descriptor, this).returnType();
    }

    @SuppressWarnings("unchecked") // The superclass has a raw return type.
    ClassLoaderResolver resolver() {
        return new ClassLoaderResolverImpl(this) {
            @Override
            public Class<?> classForName(String name) {
                return ofDescriptor("L" + name.replace('.', '/') + ";");
            }
        };
    }
}
