package org.pjo.mapping;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Index;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

/** Mappings that cannot work, each with what its refusal must say besides the name of its class. */
interface BadMappings {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Refused {
        String[] value();
    }

    @MappedSuperclass
    class Base {
        @Id
        int id;
    }

    @Entity
    class Target extends Base {
        String name;
    }

    @Embeddable
    class Part {
        String label;
    }

    @Refused({"no id", "@Id"})
    @Entity
    class NoId {
        String name;
    }

    @Refused({"[left, right]", "Add @IdClass"})
    @Entity
    class TwoIds {
        @Id
        int left;

        @Id
        int right;
    }

    @Refused({"no constructor without arguments", "Add one"})
    @Entity
    class NoConstructor extends Base {
        NoConstructor(int id) {
            this.id = id;
        }
    }

    @Refused({"must be a class"})
    @Entity
    record AsRecord(@Id int id) {}

    @Refused({"getId()", "Add that setter"})
    @Entity
    class NoSetter {
        @Id
        int getId() {
            return 0;
        }
    }

    @Refused({".worker", "Give it a converter"})
    @Entity
    class Unserializable extends Base {
        Thread worker;
    }

    @Refused({".target", "@ManyToOne"})
    @Entity
    class BareEntity extends Base {
        Target target;
    }

    @Refused({".targets", "@OneToMany"})
    @Entity
    class BareEntities extends Base {
        List<Target> targets;
    }

    @Refused({".parts", "@ElementCollection"})
    @Entity
    class BareEmbeddables extends Base {
        List<Part> parts;
    }

    @Refused({".targets", "@OneToMany"})
    @Entity
    class EntityElements extends Base {
        @ElementCollection
        List<Target> targets;
    }

    @Refused({".targets", "Declare it as a Collection"})
    @Entity
    class ConcreteCollection extends Base {
        @OneToMany
        ArrayList<Target> targets;
    }

    @Refused({".targets", "targetEntity"})
    @Entity
    class UnknownElements extends Base {
        @OneToMany
        List<?> targets;
    }

    @Refused({".targets", "Use @OneToMany"})
    @Entity
    class ToOneCollection extends Base {
        @ManyToOne
        List<Target> targets;
    }

    @Refused({".part", "Mark that class @Entity"})
    @Entity
    class NotAnEntity extends Base {
        @ManyToOne
        Part part;
    }

    @Refused({".other", "List that class"})
    @Entity
    class UnlistedTarget extends Base {
        @ManyToOne
        NoId other;
    }

    @Refused({".target", "@ManyToOne and @OneToOne", "Keep one"})
    @Entity
    class TwoKinds extends Base {
        @ManyToOne
        @OneToOne
        Target target;
    }

    @Refused({".target", "@JoinColumn"})
    @Entity
    class ColumnOnRelationship extends Base {
        @ManyToOne
        @Column(name = "t")
        Target target;
    }

    @Refused({".children", "Did you mean 'parent'?"})
    @Entity
    class MisspeltMappedBy extends Base {
        @ManyToOne
        MisspeltMappedBy parent;

        @OneToMany(mappedBy = "praent")
        List<MisspeltMappedBy> children;
    }

    @Refused({".previous", "Remove it from the owning side"})
    @Entity
    class NoOwner extends Base {
        @OneToOne(mappedBy = "next")
        NoOwner previous;

        @OneToOne(mappedBy = "previous")
        NoOwner next;
    }

    @Refused({".targets", "Target.name"})
    @Entity
    class MappedByText extends Base {
        @OneToMany(mappedBy = "name")
        List<Target> targets;
    }

    @Refused({".targets", "Did you mean 'name'?"})
    @Entity
    class MisspeltOrder extends Base {
        @OneToMany
        @OrderBy("nmae")
        List<Target> targets;
    }

    @Refused({".targets", "Did you mean 'name'?"})
    @Entity
    class MisspeltMapKey extends Base {
        @OneToMany
        @MapKey(name = "nmae")
        Map<String, Target> targets;
    }

    @Refused({".targets", "Target.name", "Long"})
    @Entity
    class WrongMapKey extends Base {
        @OneToMany
        @MapKey(name = "name")
        Map<Long, Target> targets;
    }

    @Refused({".targets", "Comparable"})
    @Entity
    class UnsortableSet extends Base {
        @OneToMany
        SortedSet<Target> targets;
    }

    @Refused({".part", "Did you mean 'label'?"})
    @Entity
    class MisspeltOverride extends Base {
        @AttributeOverride(name = "lable", column = @Column)
        Part part;
    }

    @Refused({"'one.label' and 'other.label'", "@AttributeOverride"})
    @Entity
    class EmbeddedTwice extends Base {
        Part one;
        Part other;
    }

    @Refused({".ring.next", "Make it an entity"})
    @Entity
    class EmbeddedInItself extends Base {
        @Embeddable
        static class Ring {
            Ring next;
        }

        Ring ring;
    }

    @Refused({".other", "@JoinTable"})
    @Entity
    class OneJoinTable extends Base {
        @OneToMany
        List<Target> one;

        @OneToMany
        List<Target> other;
    }

    @Refused({".text", "@SecondaryTable"})
    @Entity
    class UnknownTable extends Base {
        @Column(table = "More")
        String text;
    }

    @Refused({".target", "[code]", "referencedColumnName"})
    @Entity
    class UnknownReferencedColumn extends Base {
        @ManyToOne
        @JoinColumn(referencedColumnName = "code")
        Target target;
    }

    @Refused({"Did you mean 'name'?"})
    @Entity
    @Table(indexes = @Index(columnList = "nmae"))
    class UnknownIndexColumn extends Base {
        String name;
    }

    @Refused({".version", "must be an int"})
    @Entity
    class TextVersion extends Base {
        @Version
        String version;
    }

    @Refused({".other", "Keep one @Version"})
    @Entity
    class TwoVersions extends Base {
        @Version
        int one;

        @Version
        int other;
    }

    @Refused({".number", "Remove @GeneratedValue"})
    @Entity
    class GeneratedState extends Base {
        @GeneratedValue
        long number;
    }

    @Refused({".day", "Use an integer type"})
    @Entity
    class GeneratedDate {
        @Id
        @GeneratedValue
        LocalDate day;
    }

    @Refused({"Part.label is a String", "Make it"})
    @Entity
    @IdClass(Part.class)
    class WrongIdClass {
        @Id
        int label;
    }

    @Refused({".other", "Move this"})
    @Entity
    class SecondId extends Target {
        @Id
        int other;
    }

    @Refused({"@DiscriminatorValue"})
    @Entity
    @DiscriminatorValue("Target")
    class SameDiscriminator extends Target {}

    @Refused({"JOINED", "Target"})
    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    class OtherStrategy extends Target {}

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    class Joined extends Base {}

    @Refused({"table of its own", "SINGLE_TABLE"})
    @Entity
    @Table(name = "Joined")
    class SameJoinedTable extends Joined {}

    @Refused({".total", "SQL expression", "@PrePersist"})
    @Entity
    class ComputedColumn extends Base {
        @Column(columnDefinition = "int generated always as (id * 2)", insertable = false, updatable = false)
        int total;
    }

    @Refused({"same entity name", "@Entity(name"})
    @Entity(name = "Target")
    class SameName extends Base {}

    @Refused({".price", "Name a converter"})
    @Entity
    class WrongConverter extends Base {
        @Convert(converter = EmbeddableTest.Cents.class)
        String price;
    }

    @Refused({".touch", "takes no parameter"})
    @Entity
    class CallbackParameter extends Base {
        @PrePersist
        void touch(String why) {}
    }

    @Refused({"'di'"})
    @Entity
    @NamedEntityGraph(attributeNodes = @NamedAttributeNode("di"))
    class MisspeltGraph extends Base {}
}
