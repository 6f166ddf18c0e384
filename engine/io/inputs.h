/* Input files, each read once and recognised by its content, so that a pipe serves as well as a
 * file. Neither type changes once it has been handed on, so any thread may read them. */
#pragma once

#include "design/scan.h"
#include "io/design/design-files.h"
#include "model/problem.h"

#define GRL_STUDY_TYPE "gridlock-study"
#define GRL_LESSON_WORK_TYPE "gridlock-lesson"

typedef enum
{
  GRL_INPUT_OTHER, /* a clip, if it is anything; its reader has the last word */
  GRL_INPUT_DESIGN,
  GRL_INPUT_NETLIST,
  GRL_INPUT_GDS,
  GRL_INPUT_STUDY,
  GRL_INPUT_PROJECT,
  GRL_INPUT_LESSON /* a teacher's file, or saved work on one */
} GrlInputKind;

typedef struct
{
  char *path;       /* it stands in messages */
  gboolean is_file; /* the path can be read again, or saved to: it is no pipe */
  GBytes *bytes;    /* unpacked; NULL if it could not be read */
  const char *text; /* as grl_file_read_text gives it, or NULL */
  GError *error;    /* why there is no text */
  GrlInputKind kind;
  GrlDesignFileKind design_kind;
  GBytes *text_owner;
  gboolean is_later; /* a LEF that joined a project later: its cells replace those of their names */
} GrlInput;

/* A file that cannot be read gives an input with an error, for whoever wants its contents. */
GrlInput *grl_input_read (const char *path);
GrlInput *grl_input_ref (const GrlInput *self);
void grl_input_unref (GrlInput *self);

/* The text belongs to the input. */
const char *grl_input_get_text (const GrlInput *self, GError **error);

/* As grl_problem_load and grl_scan_load. */
GrlProblem *grl_input_parse_problem (const GrlInput *self, GError **error);
GrlScan *grl_input_parse_scan (const GrlInput *self, GError **error);

typedef struct _GrlInputs GrlInputs;

/* The list ends with NULL. */
GrlInputs *grl_inputs_read (const char *const *paths);
GrlInputs *grl_inputs_new (void);
void grl_inputs_add (GrlInputs *self, const GrlInput *input);
GrlInputs *grl_inputs_ref (const GrlInputs *self);
void grl_inputs_unref (GrlInputs *self);

/* The limits of the router for a design that is read from them: `layers` as --layers takes them,
 * or NULL. The third function takes them from other inputs. */
void grl_inputs_limit_router (GrlInputs *self, const char *layers);
const char *grl_inputs_get_layers (const GrlInputs *self);
void grl_inputs_copy_limits (GrlInputs *self, const GrlInputs *from);
gboolean grl_inputs_apply_limits (const GrlInputs *self, GrlTech *tech, GError **error);

int grl_inputs_len (const GrlInputs *self);
const GrlInput *grl_inputs_at (const GrlInputs *self, int i);

/* NULL if none has that path. */
const GrlInput *grl_inputs_find (const GrlInputs *self, const char *path);

/* Whether any of them is of this kind, and whether the first is. */
gboolean grl_inputs_hold (const GrlInputs *self, GrlInputKind kind);
gboolean grl_inputs_start_with (const GrlInputs *self, GrlInputKind kind);

/* As grl_design_load, grl_design_load_whole and grl_library_load_all. */
GrlDesign *grl_inputs_parse_design (const GrlInputs *self, GError **error);
GrlDesign *grl_inputs_parse_whole_design (const GrlInputs *self, GError **error);
GPtrArray *grl_inputs_parse_netlists (const GrlInputs *self, GError **error);

/* As grl_cells_write_lef, from the cells' LEF file as it was read. */
gboolean grl_inputs_write_lef (const GrlInputs *self, const GPtrArray *cells, const char *path,
                               GError **error);

/* For the public functions that take a path, whose callers read it again: passes over pipes. */
gboolean grl_path_holds (const char *path, GrlInputKind kind);
gboolean grl_paths_hold (const char *const *paths, GrlInputKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlInput, grl_input_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlInputs, grl_inputs_unref)
