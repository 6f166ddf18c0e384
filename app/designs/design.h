/* What the commands share when their files are a design: LEF, DEF, guides and markers. */
#pragma once

#include "cli.h"

#include "io/design/design-export.h"
#include "model/design/edit.h"
#include "session/document.h"

gboolean grl_cli_has_design (GrlCli *cli);

/* The design, with every cell and via that it names. It takes the inputs. */
GrlDesign *grl_cli_load_design (GrlCli *cli, GError **error);

/* The same for a command that makes no sense without a DEF. */
GrlDesign *grl_cli_load_def (GrlCli *cli, GError **error);

/* The same, but cells and vias may be missing. */
GrlDesign *grl_cli_read_design (GrlCli *cli, GError **error);

/* The window that --box, --pin or --net picks, before any edit. */
gboolean grl_cli_picks_window (const GrlCli *cli);
gboolean grl_cli_find_box (const GrlCli *cli, const GrlDesign *design, GrlBox *box, GError **error);
GrlCutout *grl_cli_cut_window (GrlCli *cli, const GrlDesign *design, GError **error);
GrlCutout *grl_cli_load_window (GrlCli *cli, GError **error);

/* Makes each edit of the command line a step of a document of any kind. */
gboolean grl_cli_edit_document (GrlCli *cli, GrlDocument *document, GError **error);

/* Replaces the design with the one after --edit, --rule and --rules. */
gboolean grl_cli_edit_design_document (GrlCli *cli, GrlDocument *document, GError **error);
gboolean grl_cli_edit_design (GrlCli *cli, GrlDesign **design, GError **error);

/* Writes the design to -o, with a warning for each change that the format cannot hold. `inputs`,
 * which may be NULL, spare a second reading of the LEF. */
gboolean grl_cli_export_design (GrlCli *cli, const GrlInputs *inputs, const GrlDesign *design,
                                GError **error);
void grl_cli_warn_left_out (const GPtrArray *left_out);

/* One line for each marker, with its box as --box takes it. */
void grl_cli_print_markers (GrlCli *cli, const GrlTech *tech, const GArray *markers);

/* A line that counts the rules that are not modelled, if there are any. */
void grl_cli_print_unmodelled (GrlCli *cli, const GrlTech *tech);

/* Writes a KLayout report database, unless `path` is NULL. */
gboolean grl_cli_write_markers (const char *path, const char *name, const GrlTech *tech,
                                const GArray *markers, GError **error);

GrlExit grl_design_command_info (GrlCli *cli, GError **error);
GrlExit grl_design_command_check (GrlCli *cli, const char *markers_path, gboolean with_power,
                                  GError **error);
GrlExit grl_design_command_convert (GrlCli *cli, GError **error);
