package whokeyed.runtime;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.util.Printer;
import whokeyed.runtime.live.LiveProcessor;

/** Walks the bytecode from a class's public methods, into every implementation that a live station makes. */
final class CallGraph {
    private static final Pattern FLOATING =
            Pattern.compile("[FD](CONST_.|A?LOAD|A?STORE|ADD|SUB|MUL|DIV|REM|NEG|CMP.|RETURN|2.)|.2[FD]");
    private static final Pattern ALLOCATING = Pattern.compile(".*NEW.*|INVOKEDYNAMIC");
    private static final Pattern HARMLESS =
            Pattern.compile("java/lang/(Math\\.(abs|min|max|floorDiv|floorMod|multiplyHigh)"
                    + "|(Long|Integer)\\.(numberOf(Lead|Trail)ingZeros|bitCount|lowestOneBit|toUnsignedLong|signum)"
                    + "|System\\.arraycopy|String\\.(length|charAt|isEmpty))"
                    + "|java/util/Arrays\\.(fill|equals)|java/nio/ByteBuffer\\.put|whokeyed/.*\\.ordinal");

    /** The one sink that is never handed to a pipeline. */
    private static final String OTHER_THREADS_SINK = "whokeyed/runtime/live/SharedSink";

    private record Method(ClassNode owner, MethodNode code) {}

    private final Map<String, ClassNode> loaded = new HashMap<>();
    private final Set<MethodNode> seen = new HashSet<>();
    private final Deque<Method> waiting = new ArrayDeque<>();
    private final Set<String> classes = new TreeSet<>();
    private final Set<String> offences = new TreeSet<>();

    CallGraph(Class<?> root) throws IOException {
        load(LiveProcessor.class.getName().replace('.', '/'));
        ClassNode start = load(root.getName().replace('.', '/'));
        for (MethodNode method : start.methods) {
            if ((method.access & Opcodes.ACC_PUBLIC) != 0 && !method.name.equals("<init>")) {
                waiting.add(new Method(start, method));
            }
        }
        while (!waiting.isEmpty()) {
            Method method = waiting.remove();
            if (seen.add(method.code())) {
                inspect(method);
            }
        }
    }

    Set<String> classes() {
        return classes;
    }

    Set<String> offences() {
        return offences;
    }

    private ClassNode load(String name) throws IOException {
        if (name.startsWith("whokeyed/") && !loaded.containsKey(name)) {
            ClassNode node = new ClassNode();
            new ClassReader(name).accept(node, 0);
            loaded.put(name, node);
            for (String implemented : node.interfaces) {
                load(implemented);
            }
            for (MethodNode method : node.methods) {
                for (AbstractInsnNode instruction : method.instructions) {
                    load(
                            instruction instanceof MethodInsnNode call
                                    ? call.owner
                                    : instruction instanceof TypeInsnNode type ? type.desc : "");
                }
            }
        }
        return loaded.get(name);
    }

    private void inspect(Method method) {
        String where = method.owner().name + "." + method.code().name;
        classes.add(method.owner().name);
        if ((method.code().access & Opcodes.ACC_SYNCHRONIZED) != 0) {
            offences.add(where + " locks");
        }
        for (AbstractInsnNode instruction : method.code().instructions) {
            String opcode = instruction.getOpcode() < 0 ? "" : Printer.OPCODES[instruction.getOpcode()];
            if (FLOATING.matcher(opcode).matches() || movesFloatingPoint(instruction)) {
                offences.add(where + " uses floating point");
            } else if (ALLOCATING.matcher(opcode).matches()) {
                offences.add(where + " allocates");
            } else if (opcode.equals("MONITORENTER")) {
                offences.add(where + " locks");
            } else if (instruction instanceof MethodInsnNode call
                    && !HARMLESS.matcher(call.owner + "." + call.name).matches()) {
                List<Method> targets = targets(call);
                waiting.addAll(targets);
                if (targets.isEmpty()) {
                    offences.add(where + " calls " + call.owner + "." + call.name);
                }
            }
        }
    }

    private static boolean movesFloatingPoint(AbstractInsnNode instruction) {
        return (instruction instanceof LdcInsnNode ldc && (ldc.cst instanceof Double || ldc.cst instanceof Float))
                || (instruction instanceof FieldInsnNode field && field.desc.matches("\\[*[FD]"));
    }

    private List<Method> targets(MethodInsnNode call) {
        List<Method> targets = new ArrayList<>();
        for (ClassNode node : loaded.values()) {
            boolean implementsIt = call.owner.startsWith("whokeyed/")
                    && node.interfaces.contains(call.owner)
                    && !node.name.equals(OTHER_THREADS_SINK);
            for (MethodNode method : node.methods) {
                if ((node.name.equals(call.owner) || implementsIt)
                        && method.name.equals(call.name)
                        && method.desc.equals(call.desc)) {
                    targets.add(new Method(node, method));
                }
            }
        }
        return targets;
    }
}
