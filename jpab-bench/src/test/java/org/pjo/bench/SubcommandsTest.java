package org.pjo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs commands on PJO for an instant. It asserts nothing about speed. */
class SubcommandsTest {
    private static final String TINY = " --providers pjo-plain-process --repeats 1 --jvm-arg=-XX:TieredStopAtLevel=1";
    private static final String HEADER = "provider,test,batch,phase,objects,repeat,count,nanos,per_second,disk_bytes\n";

    @TempDir
    Path output;

    private final StringWriter printed = new StringWriter();

    @Test
    void startTimesANewAndAnExistingDatabase() {
        assertThat(report("start", "--models chinook"))
                .contains("new", "existing")
                .doesNotContain(" - |");
        assertThat(output.toFile().list()).containsOnly("start.md", "logs");
    }

    @Test
    void scaleComparesTwoSizes() {
        assertThat(report("scale", "--objects 10000 --measure 0"))
                .contains("-Xmx128m", "1,000 entities", "10,000 entities")
                .doesNotContain(" - |");
        assertThat(output.toFile().list()).containsOnly("scale.md", "logs");
    }

    @Test
    void requestsLoseNoChangeWhenAllMeetOneParent() {
        assertThat(report("requests", "--objects 1 --warm-up 0 --measure 0.05 --laps 1"))
                .containsPattern("pjo-plain-process( \\| +[\\d,.]+){5} \\|")
                .contains("99.9%");
    }

    @Test
    void theBreakdownPutsSamplesInLayers() {
        assertThat(report("breakdown", "--objects 500 --warm-up 0 --measure 0.2 --rehearsals 0"))
                .containsPattern("update +(\\| +[\\d,.]+ ){3}\\| +0.00 \\| +[\\d.]+ ");
    }

    @Test
    void aReportIsMadeAgainFromSeveralFiles(@TempDir Path input) throws IOException {
        Path peer =
                Files.writeString(input.resolve("peer.csv"), HEADER + "hibernate,basic,5,persist,500,1,10,1000,0,400");
        Path pjo = Files.writeString(
                input.resolve("pjo.csv"), HEADER + "pjo-plain-sync,basic,5,persist,500,1,50,1000,0,600");
        Path other =
                Files.writeString(input.resolve("other.csv"), HEADER + "hibernate,basic,5,persist,900,1,10,1000,0,400");

        assertThat(run(List.of("report", other.toString(), pjo.toString()))).isEqualTo(2);
        assertThat(printed.toString()).contains("numbers of objects are [900, 500]");
        assertThat(run(List.of("report", peer.toString(), pjo.toString()))).isZero();
        assertThat(Files.readString(output.resolve("report.md"))).contains(" 5.00× | **1.50×** |");
        assertThat(Files.readString(output.resolve("summary.svg"))).contains(">5.0×<");
    }

    @ParameterizedTest
    @CsvSource({
        "start --providers pjo-plain-volatile, not on pjo-plain-volatile",
        "scale --objects 500, a multiple of 10",
        "requests --providers hibernate-sync, not on hibernate-sync",
        "breakdown --repeats 0, --repeats at 1"
    })
    void aBadOptionIsNamed(String arguments, String message) {
        assertThat(run(List.of(arguments.split(" ")))).isEqualTo(2);
        assertThat(printed.toString()).contains(message);
        assertThat(output).isEmptyDirectory();
    }

    private String report(String command, String options) {
        assertThat(run(List.of((command + " " + options + TINY).split(" "))))
                .as("%s", printed)
                .isZero();
        assertThat(output.resolve(command + ".md")).isNotEmptyFile();
        return printed.toString();
    }

    private int run(List<String> arguments) {
        List<String> all = new ArrayList<>(arguments);
        all.add("--output=" + output);
        PrintWriter writer = new PrintWriter(printed, true);
        return Jpab.commandLine().setOut(writer).setErr(writer).execute(all.toArray(String[]::new));
    }
}
