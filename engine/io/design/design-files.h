/* Designs on disk: LEF, DEF, route guides, and other tools' markers. */
#pragma once

#include "model/design/design.h"
#include "model/design/marker.h"

typedef enum
{
  GRL_DESIGN_FILE_NONE,
  GRL_DESIGN_FILE_TECH_LEF, /* a LEF that defines layers */
  GRL_DESIGN_FILE_LEF,
  GRL_DESIGN_FILE_DEF,
  GRL_DESIGN_FILE_GUIDE,
  GRL_DESIGN_FILE_REPORT, /* of OpenROAD, Innovus or Magic */
  GRL_DESIGN_FILE_LYRDB
} GrlDesignFileKind;

GrlDesignFileKind grl_design_file_kind (const char *text);

/* Whether any of the files, a list that ends with NULL, belongs to a design. */
gboolean grl_paths_are_design (const char *const *paths);

/* Reads files in any order: LEF, at most one DEF, guides and markers. Missing cells and vias are no
 * error yet: see grl_design_require_complete. */
GrlDesign *grl_design_load (const char *const *paths, GError **error);

/* The same from memory: `texts[i]` is what the file `names[i]` holds. */
GrlDesign *grl_design_parse (const char *const *names, const char *const *texts, GError **error);

/* The DEF as it was read, but for what has changed. */
char *grl_design_to_def (const GrlDesign *design);

/* Commands for OpenROAD that put the cells that have moved in their places. */
char *grl_design_moves_to_tcl (const GrlDesign *design);

/* Whether the text starts, after any comments, as a report of those three does. */
gboolean grl_markers_is_report (const char *text);

/* Each appends to an array from grl_markers_new. `name` stands in messages. */
gboolean grl_markers_parse_report (GArray *markers, const char *text, const char *name,
                                   const GrlTech *tech, GError **error);
gboolean grl_markers_parse_lyrdb (GArray *markers, const char *text, const char *name,
                                  const GrlTech *tech, GError **error);

/* A KLayout report database. */
char *grl_markers_to_lyrdb (const GArray *markers, const char *design, const GrlTech *tech);
