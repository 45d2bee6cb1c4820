package org.pjo.internal.mapping.bind;

import jakarta.persistence.AccessType;
import jakarta.persistence.Column;
import jakarta.persistence.Enumerated;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Set;
import org.pjo.internal.mapping.source.PersistentMember;
import org.pjo.internal.mapping.source.Sources;

/** Lets an id class map the id attributes of which its entity says nothing, as Hibernate does. */
final class IdClassAnnotations {
    private static final Set<Class<? extends Annotation>> LENT = Set.of(
            Column.class, Enumerated.class, JoinColumn.class, JoinColumns.class, ManyToOne.class, OneToOne.class);

    private IdClassAnnotations() {}

    /** Returns the member with the annotations of its counterpart in the id class, if it is an id that has none. */
    static PersistentMember lend(Sources sources, Class<?> idClass, PersistentMember member) {
        if (!IdBinder.isId(member)
                || LENT.stream().anyMatch(member.annotations()::has)
                || idClass.getName().startsWith("java.")) {
            return member;
        }
        AccessType access = sources.impliedAccess(List.of(idClass), AccessType.FIELD);
        List<Annotation> lent = sources.members(idClass, access).stream()
                .filter(other -> other.name().equals(member.name()))
                .flatMap(other -> other.annotations().all().stream())
                .filter(annotation -> LENT.contains(annotation.annotationType()))
                .toList();
        return new PersistentMember(
                member.name(),
                member.member(),
                member.setter(),
                member.annotations().plus(lent));
    }
}
