package org.pjo.samples.chinook;

/** The script cannot be used. The message is written for the user. */
public final class ScriptException extends Exception {
    private static final long serialVersionUID = 1L;

    ScriptException(String script, String problem) {
        super("Cannot load Chinook from " + script + ": " + problem);
    }
}
