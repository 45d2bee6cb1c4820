package org.pjo.spring;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What the running test has logged. {@code logback-test.xml} names it, so it outlasts Boot's resets of the logging. */
public final class Log extends AppenderBase<ILoggingEvent> implements BeforeEachCallback {
    private static final StringBuffer TEXT = new StringBuffer();

    static String text() {
        return TEXT.toString();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        TEXT.setLength(0);
    }

    @Override
    protected void append(ILoggingEvent event) {
        TEXT.append(event.getFormattedMessage() + "\n");
    }
}
