/* The readers of other tools' reports of violations. */
#pragma once

#include "model/design/design.h"
#include "model/design/marker.h"

#define GRL_MAX_FILE_MARKERS 2000000

/* Starts the text in which our own report databases name a marker's nets. */
#define GRL_LYRDB_NETS_LABEL "nets: "

typedef struct
{
  GArray *markers; /* to append to */
  const char *text, *name;
  const GrlTech *tech;
  GrlDesign *design; /* that takes the warnings, or NULL */
} GrlMarkerFile;

/* Whether the text starts as that tool's report does. */
gboolean grl_is_openroad_report (const char *text);
gboolean grl_is_openroad_json (const char *text);
gboolean grl_is_innovus_report (const char *text);
gboolean grl_is_magic_report (const char *text);

gboolean grl_read_openroad_report (const GrlMarkerFile *self, GError **error);
gboolean grl_read_openroad_json (const GrlMarkerFile *self, GError **error);
gboolean grl_read_innovus_report (const GrlMarkerFile *self, GError **error);
gboolean grl_read_magic_report (const GrlMarkerFile *self, GError **error);
gboolean grl_read_lyrdb (const GrlMarkerFile *self, GError **error);

/* Any of the first four. */
gboolean grl_read_report (const GrlMarkerFile *self, GError **error);

/* Fails once there are more than the limit. */
gboolean grl_marker_file_add (const GrlMarkerFile *self, int line, const char *rule, int plane,
                              GrlBox box, char **names, GError **error);

/* Warns if a report's own total, which is negative if it gives none, is not what was read. */
void grl_marker_file_check_total (const GrlMarkerFile *self, int line, int total, int n_read);

/* From the first four groups of a match, in microns. */
gboolean grl_marker_file_take_box (const GrlMarkerFile *self, const GMatchInfo *match, GrlBox *box);

/* Past blank lines, and those that start with "#". */
const char *grl_skip_comments (const char *text);

/* One of OpenROAD's sources, of type "net", "iterm", "bterm", "inst" or "obstruction", as
 * grl_design_shape_name would call it if it were on no net. NULL for another type. */
char *grl_name_source (const char *type, const char *name);

/* Gives the names in a finished design's markers as its check would: a pin goes by its net. */
void grl_design_name_marker_sources (GrlDesign *design);
