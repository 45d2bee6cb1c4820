package org.pjo.criteria;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.StaticMetamodel;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.criteria.Shop.Stored;

/** Static metamodel classes, nested as an annotation processor nests them. */
final class Shop_ {
    private Shop_() {}

    @StaticMetamodel(Stored.class)
    abstract static class Stored_ {
        public static volatile SingularAttribute<Stored<?>, Object> id;
    }

    @StaticMetamodel(Client.class)
    abstract static class Client_ extends Stored_ {
        public static final String NAME = "name";

        public static volatile EntityType<Client> class_;
        public static volatile SingularAttribute<Client, String> name;
        public static volatile CollectionAttribute<Client, Purchase> purchases;
        public static volatile MapAttribute<Client, String, String> phones;
        public static volatile TypedQueryReference<Client> _Client_all_;
        public static volatile EntityGraph<Client> _Client_purchases;
    }
}
