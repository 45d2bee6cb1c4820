package org.pjo.differential.model;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;

/** Stores a grade as its first letter. */
@Converter
public class Initial implements AttributeConverter<Grade, String> {
    @Override
    public String convertToDatabaseColumn(Grade grade) {
        return grade == null ? null : grade.name().substring(0, 1);
    }

    @Override
    public Grade convertToEntityAttribute(String letter) {
        return letter == null ? null : Grade.values()["LMH".indexOf(letter)];
    }
}
