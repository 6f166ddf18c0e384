/* What the commands share when their files are a design: LEF, DEF, guides and markers. */
#pragma once

#include "cli.h"

#include "io/design/design-export.h"
#include "model/design/edit.h"
#include "session/design/design-session.h"

/* The second, if no window of it is picked. */
gboolean grl_cli_has_design (GrlCli *cli);
gboolean grl_cli_has_whole_design (GrlCli *cli);
gboolean grl_inputs_hold_def (const GrlInputs *inputs);

/* The design, or without a DEF the library, with all that its project holds, and the edits of the
 * command line as further steps. Both take the inputs. */
GrlDocument *grl_cli_open_design_document (GrlCli *cli, GError **error);
GrlDesignSession *grl_cli_open_design_session (GrlCli *cli, GError **error);

/* The design, with every cell and via that it names. It takes the inputs. */
GrlDesign *grl_cli_load_design (GrlCli *cli, GError **error);

/* The same for a command that makes no sense without a DEF. */
GrlDesign *grl_cli_load_def (GrlCli *cli, GError **error);

/* The same in less memory, for a command that never writes a DEF. */
GrlDesign *grl_cli_load_def_without_text (GrlCli *cli, GError **error);

/* As grl_cli_load_design, but cells and vias may be missing. */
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
                                  gboolean with_fixes, GError **error);
GrlExit grl_design_command_convert (GrlCli *cli, GError **error);
GrlExit grl_design_command_session (GrlCli *cli, GError **error);
GrlExit grl_design_command_whatif (GrlCli *cli, const char *varied, gboolean quick, GError **error);

/* Explains each marker, and lists its fixes. */
GrlExit grl_cli_print_marker_fixes (GrlCli *cli, const GrlDesign *design, const GArray *markers);

/* Adds to the fixes of the window that was loaded last, in its place, that of a layer more for the
 * router, if --layers has kept one from it and that makes the window routable. */
void grl_cli_add_layer_fix (GrlCli *cli, GPtrArray *fixes);
