package org.pjo.maven.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.pjo.enhancer.internal.command.DirectoryEnhancer;

/** Enhances one directory of classes in place, unless it is as the last run left it. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class EnhancingMojo extends AbstractMojo {
    /** Whether to leave the classes as they are. */
    @Parameter(property = "pjo.enhance.skip", defaultValue = "false")
    boolean skip;

    /** Whether to fail the build when an entity cannot be enhanced. Otherwise it is named, and works as it is. */
    @Parameter(property = "pjo.enhance.strict", defaultValue = "false")
    boolean strict;

    /** Whether to add write barriers although no class here declares a durable root, as a library of stored classes needs. */
    @Parameter(property = "pjo.enhance.barriers", defaultValue = "false")
    boolean barriers;

    @Parameter(defaultValue = "${project.build.directory}/maven-status/pjo-maven-plugin", readonly = true)
    File statusDirectory;

    final void enhance(File classes, List<String> classPath) throws MojoExecutionException, MojoFailureException {
        if (skip || !classes.isDirectory()) {
            getLog().info(skip ? "Enhancement is skipped." : "There are no classes to enhance.");
            return;
        }
        try {
            Stamp stamp = new Stamp(classes.toPath(), statusDirectory.toPath());
            if (!barriers && stamp.isCurrent()) {
                getLog().info("Nothing to enhance: no class has changed.");
                return;
            }
            DirectoryEnhancer.Report report = DirectoryEnhancer.enhance(
                    List.of(classes.toPath()), classPath.stream().map(Path::of).toList(), barriers);
            tell(report);
            // A complaint must come again at the next build, and a change to the class path may cure it.
            if (report.complaints().isEmpty()) {
                stamp.write();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new MojoExecutionException(
                    "Cannot enhance " + classes + ": " + e
                            + ". No class file is half written; fix the cause and build again.",
                    e);
        }
    }

    private void tell(DirectoryEnhancer.Report report) throws MojoFailureException {
        report.entities().forEach(name -> getLog().debug("Enhanced " + name));
        report.complaints().forEach(getLog()::warn);
        getLog().info(report.summary());
        if (strict && !report.complaints().isEmpty()) {
            throw new MojoFailureException(String.join(" ", report.complaints()) + " Fix that, or turn strict off.");
        }
    }
}
