/* An edited design or library as a file for other tools. */
#pragma once

#include "io/inputs.h"
#include "model/design/design.h"

/* Whether the suffix is .def, .lef or .tcl. */
gboolean grl_path_is_design_export (const char *path);

/* Writes the design in the format that the suffix names, and as DEF if it names none. For each
 * change that the format cannot hold, a sentence is added to `left_out`, an array that owns its
 * strings, unless that is NULL. */
gboolean grl_design_export (const GrlDesign *design, const char *path, GPtrArray *left_out,
                            GError **error);

/* The same, with the LEF taken from `inputs`, unless that is NULL, and not read again. */
gboolean grl_inputs_export_design (const GrlInputs *inputs, const GrlDesign *design,
                                   const char *path, GPtrArray *left_out, GError **error);

/* The writers behind it. The Tcl notes the changes of wiring, blockages and power that it lacks. */
char *grl_design_to_tcl (const GrlDesign *design, GPtrArray *left_out);

/* A name as one word of Tcl. */
char *grl_tcl_quote (const char *name);

/* Copies the LEF file that defines `macros`, with their shapes for those that the library's files
 * gave them. Without any, it copies the file of `unchanged`. If several files define them, it
 * copies the first, and adds the changed cells of the others. */
gboolean grl_macros_write_lef (const GrlInputs *inputs, const GrlDesign *library,
                               const GPtrArray *macros, const GrlMacro *unchanged, const char *path,
                               GPtrArray *left_out, GError **error);
