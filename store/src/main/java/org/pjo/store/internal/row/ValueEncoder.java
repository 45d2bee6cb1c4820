package org.pjo.store.internal.row;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.UUID;
import org.pjo.heap.internal.jit.NotInlined;

/** Writes values in their stored form. Equal values always give equal bytes. */
final class ValueEncoder extends Bytes {
    ValueEncoder() {
        super(256);
    }

    @NotInlined
    void addText(String text) {
        int length = text.length();
        if (length < 128) {
            reserve(length + 1L);
            byte[] target = array;
            int start = size + 1;
            int seen = 0;
            for (int i = 0; i < length; i++) {
                char c = text.charAt(i);
                seen |= c;
                target[start + i] = (byte) c;
            }
            if (seen < 256) {
                target[size] = (byte) (Tag.SHORT_TEXT + length);
                size = start + length;
                return;
            }
        }
        addOtherText(text);
    }

    private void addOtherText(String text) {
        int seen = 0;
        boolean wellFormed = true;
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            seen |= point;
            wellFormed &= point < Character.MIN_SURROGATE || point > Character.MAX_SURROGATE;
            i += Character.charCount(point);
        }
        if (seen < 256) {
            addVariable(Tag.LATIN_1, text.getBytes(StandardCharsets.ISO_8859_1));
        } else if (wellFormed) {
            addVariable(Tag.UTF_8, text.getBytes(StandardCharsets.UTF_8));
        } else {
            // A charset would replace the lone surrogate.
            ByteBuffer units = ByteBuffer.allocate(Math.multiplyExact(text.length(), 2));
            units.asCharBuffer().put(text);
            addVariable(Tag.UTF_16, units.array());
        }
    }

    /** Adds a value of any column type's class. */
    void addValue(Object value) {
        if (value instanceof String text) {
            addText(text);
        } else if (value instanceof Boolean flag) {
            add(flag ? Tag.TRUE : Tag.FALSE);
        } else if (value instanceof Number number) {
            addNumber(number);
        } else if (value instanceof byte[] bytes) {
            addVariable(Tag.BINARY, bytes);
        } else if (value instanceof UUID id) {
            add(Tag.UUID);
            addLittle(id.getMostSignificantBits(), 8);
            addLittle(id.getLeastSignificantBits(), 8);
        } else {
            addTemporal(value);
        }
    }

    private void addNumber(Number number) {
        if (number instanceof Double value) {
            add(Tag.DOUBLE);
            addLittle(Double.doubleToLongBits(value), 8);
        } else if (number instanceof Float value) {
            add(Tag.REAL);
            addLittle(Float.floatToIntBits(value), 4);
        } else if (number instanceof BigDecimal value) {
            addDecimal(value);
        } else {
            addInteger(number.longValue());
        }
    }

    private void addDecimal(BigDecimal value) {
        BigInteger unscaled = value.unscaledValue();
        if (unscaled.bitLength() < 64 && value.scale() == (byte) value.scale()) {
            int length = lengthOf(unscaled.longValue());
            add(Tag.SMALL_DECIMAL + length);
            add(value.scale());
            addLittle(unscaled.longValue(), length);
        } else {
            byte[] digits = unscaled.toByteArray();
            ByteBuffer content = ByteBuffer.allocate(4 + digits.length).order(ByteOrder.LITTLE_ENDIAN);
            addVariable(
                    Tag.BIG_DECIMAL, content.putInt(value.scale()).put(digits).array());
        }
    }

    private void addTemporal(Object value) {
        if (value instanceof LocalDate date) {
            addInteger(date.toEpochDay());
        } else if (value instanceof LocalTime time) {
            addInteger(time.toNanoOfDay());
        } else if (value instanceof LocalDateTime moment) {
            addPair(Tag.TIMESTAMP, moment.toEpochSecond(ZoneOffset.UTC), moment.get(ChronoField.NANO_OF_SECOND));
        } else if (value instanceof OffsetTime time) {
            addPair(
                    Tag.TIME_WITH_ZONE,
                    time.toLocalTime().toNanoOfDay(),
                    time.getOffset().getTotalSeconds());
        } else {
            OffsetDateTime moment = (OffsetDateTime) value;
            addPair(Tag.TIMESTAMP_WITH_ZONE, moment.toEpochSecond(), moment.getNano());
            addLittle(moment.getOffset().getTotalSeconds(), 4);
        }
    }

    private void addPair(int tag, long first, int second) {
        add(tag);
        addLittle(first, 8);
        addLittle(second, 4);
    }

    private void addVariable(int tag, byte[] content) {
        add(tag);
        int rest = content.length;
        for (; rest > 0x7F; rest >>>= 7) {
            add(rest | 0x80);
        }
        add(rest);
        add(content, 0, content.length);
    }

    private static int lengthOf(long value) {
        return value == 0 ? 0 : (72 - Long.numberOfLeadingZeros(value ^ (value >> 63))) >>> 3;
    }
}
