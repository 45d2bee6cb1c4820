package org.pjo.bench.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Scenario;
import org.pjo.bench.plan.Score;

/** The file of measurements. It grows by a row as each is made, so a run that is stopped keeps what it had. */
public final class Csv {
    private static final String REQUIRED = "provider,test,batch,phase,objects,repeat,count,nanos,per_second,disk_bytes";
    private static final String HEADER = REQUIRED + ",slowest_slice,fastest_slice";

    private Csv() {}

    /** Starts a file that does not exist yet. */
    public static void create(Path file) throws IOException {
        Files.writeString(file, HEADER + "\n", StandardOpenOption.CREATE_NEW);
    }

    /** Adds one row. */
    public static void append(Path file, Measurement measurement) throws IOException {
        Score score = measurement.score();
        String row = String.format(
                Locale.ROOT,
                "%s,%s,%d,%s,%d,%d,%d,%d,%.1f,%s,%.1f,%.1f",
                measurement.contender(),
                measurement.scenario(),
                measurement.batch(),
                score.phase(),
                measurement.objects(),
                measurement.repeat(),
                score.count(),
                score.nanos(),
                score.rate(),
                score.phase() == Phase.PERSIST ? Long.toString(score.diskBytes()) : "",
                score.slowest(),
                score.fastest());
        Files.writeString(file, row + "\n", StandardOpenOption.APPEND);
    }

    /** Reads the file of an earlier run. The columns of the slices may be absent. */
    public static List<Measurement> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("There is no file " + file + ". Give the results.csv of an earlier run.");
        }
        List<String> lines = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .toList();
        if (lines.isEmpty() || !List.of(HEADER, REQUIRED).contains(lines.get(0))) {
            throw new IOException(file + " is not a results.csv: its first line should be " + HEADER);
        }
        int columns = lines.get(0).split(",", -1).length;
        List<Measurement> measurements = new ArrayList<>();
        for (int i = 1; i < lines.size(); i++) {
            try {
                if (!lines.get(i).isBlank()) {
                    measurements.add(parse(lines.get(i).split(",", -1), columns));
                }
            } catch (IllegalArgumentException e) {
                throw new IOException("Cannot read line " + (i + 1) + " of " + file + ": " + e.getMessage(), e);
            }
        }
        return measurements;
    }

    private static Measurement parse(String[] fields, int columns) {
        if (fields.length != columns) {
            throw new IllegalArgumentException("it has " + fields.length + " fields instead of " + columns + ".");
        }
        long count = Long.parseLong(fields[6]);
        long nanos = Long.parseLong(fields[7]);
        if (count <= 0 || nanos <= 0) {
            throw new IllegalArgumentException("its count and its time must be above zero.");
        }
        boolean sliced = fields.length > 10;
        Score score = new Score(
                Phase.valueOf(fields[3].toUpperCase(Locale.ROOT)),
                count,
                nanos,
                fields[9].isEmpty() ? 0 : Long.parseLong(fields[9]),
                sliced ? Double.parseDouble(fields[10]) : count * 1e9 / nanos,
                sliced ? Double.parseDouble(fields[11]) : count * 1e9 / nanos);
        return new Measurement(
                Contender.all().stream()
                        .filter(contender -> contender.toString().equals(fields[0]))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("there is no provider '" + fields[0] + "'.")),
                Scenario.valueOf(fields[1].toUpperCase(Locale.ROOT)),
                Integer.parseInt(fields[2]),
                Integer.parseInt(fields[4]),
                Integer.parseInt(fields[5]),
                score);
    }
}
