package org.pjo.enhancer;

import java.util.List;

/** Classes as people write them, with a program that prints which field uses a state manager hears of. */
final class Shop {
    static final String[] SOURCES = {"""
        @MappedSuperclass public abstract class Base implements Serializable {
            @Id protected long id;
            protected double weight;
        }""", """
        @Embeddable public record Money(long cents, String currency) implements Serializable {}
        """, """
        @Entity public class Order extends Base implements Comparable<Order> {
            static final Order NONE = new Order();
            @OneToMany private final List<Order> parts = new ArrayList<>();
            private Money price;
            private Order parent;
            private int[] sizes;
            protected Order() {}
            Order(Order whole) { this(); whole.parent = this; }
            List<Order> parts() { return parts; }
            void weigh(double grams) { weight = grams; }
            public int compareTo(Order other) { return Long.compare(id, other.id); }
            static class Builder {
                void price(Order order, Money price) { order.price = price; }
            }
        }""", """
        public class Main {
            public static void main(String[] args) throws Exception {
                Order order = new Order();
                if (args.length > 0) {
                    serialise(order);
                    return;
                }
                System.out.println("order " + (order instanceof org.datanucleus.enhancement.Persistable));
                System.out.println("money " + Money.class.getDeclaredFields().length);
                if (order instanceof Enhanced enhanced) {
                    Class<?>[] guard = {org.pjo.enhancer.internal.contract.FieldGuard.class};
                    enhanced.dnReplaceStateManager((org.datanucleus.enhancement.StateManager)
                        java.lang.reflect.Proxy.newProxyInstance(Main.class.getClassLoader(), guard, (p, m, a) -> {
                            System.out.println(m.getName() + " " + a[1]);
                            return true;
                        }));
                    order.parts();
                    order.weigh(2.5);
                    new Order.Builder().price(order, new Money(1, "EUR"));
                    new Order(order);
                    System.out.println("weight " + Base.class.getDeclaredField("weight").get(order));
                }
            }
            static void serialise(Order order) throws Exception {
                var bytes = new ByteArrayOutputStream();
                new ObjectOutputStream(bytes).writeObject(order);
                System.out.println(Base64.getEncoder().encodeToString(bytes.toByteArray()));
                for (Class<?> type : List.of(Order.class, Base.class)) {
                    System.out.println(Arrays.stream(type.getDeclaredFields())
                        .filter(f -> !f.isSynthetic()).map(f -> f.getName()).sorted().toList());
                    System.out.println(Arrays.stream(type.getDeclaredMethods())
                        .filter(m -> !m.isSynthetic()).map(m -> m.getName()).sorted().toList());
                    System.out.println(type.getGenericInterfaces().length == type.getInterfaces().length);
                }
            }
        }"""};

    static final List<String> PLAIN = List.of("order false", "money 2");

    static final List<String> ENHANCED = List.of(
            "order true",
            "money 2",
            "isLoaded 2",
            "beforeAccess weight",
            "beforeAccess price",
            "setObjectField 4",
            "weight 2.5");

    private Shop() {}
}
