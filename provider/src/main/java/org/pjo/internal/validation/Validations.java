package org.pjo.internal.validation;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import org.pjo.internal.unit.Unit;

/** Decides whether a unit is validated. This class loads without the validation API. */
public final class Validations {
    private Validations() {}

    /** Returns the validation that the unit's mode asks for and its class path allows. */
    public static Validation of(Unit unit, Traversal traversal) {
        if (unit.validationMode() == ValidationMode.NONE) {
            return Validation.NONE;
        }
        boolean given = unit.settings().get(PersistenceConfiguration.VALIDATION_FACTORY) != null;
        if (hasApi() && (given || BeanValidation.hasProvider(unit.classLoader()))) {
            return new BeanValidation(unit, traversal);
        }
        if (unit.validationMode() == ValidationMode.CALLBACK) {
            throw new PersistenceException("The unit '" + unit.name() + "' has the validation mode CALLBACK, and no"
                    + " Bean Validation provider is on the class path. Add org.hibernate.validator:hibernate-validator,"
                    + " or set the mode to AUTO or NONE.");
        }
        return Validation.NONE;
    }

    private static boolean hasApi() {
        try {
            Class.forName("jakarta.validation.Validation", false, Validations.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
