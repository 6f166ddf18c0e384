/* What every command shares: its options, its input, its output, and watching over long work. */
#pragma once

#include "gridlock.h"
#include "io/project-file.h"
#include "session/kind.h"

#include <glib/gi18n.h>

typedef enum
{
  GRL_EXIT_OK,       /* routable, clean, or done */
  GRL_EXIT_FOUND,    /* unroutable, or violations found */
  GRL_EXIT_ERROR,    /* bad input or usage */
  GRL_EXIT_UNDECIDED /* in the time allowed */
} GrlExit;

/* The common options that a command takes. */
typedef enum
{
  GRL_TAKES_JSON = 1 << 0,    /* --json */
  GRL_TAKES_EDITS = 1 << 1,   /* --rule, --rules, --edit */
  GRL_TAKES_BUDGET = 1 << 2,  /* --timeout, --jobs */
  GRL_TAKES_OUTPUT = 1 << 3,  /* -o, which takes what grl_cli_print prints */
  GRL_TAKES_TARGET = 1 << 4,  /* -o, a file that the command writes itself */
  GRL_TAKES_SHARD = 1 << 5,   /* --shard */
  GRL_TAKES_PROBLEM = 1 << 6, /* those that pick a problem in place of a file, or out of one */
  GRL_TAKES_ROUTER = 1 << 7,  /* the limits of a design's router: --layers */
} GrlTakes;

#define GRL_ON_TRACK_EDIT "rule ONTRACK=1"

typedef struct _GrlCli GrlCli;

/* Sets `error` with GRL_EXIT_ERROR, unless it has said what was wrong itself. */
typedef GrlExit GrlCommandFunc (GrlCli *cli, GError **error);

typedef struct
{
  const char *name;
  const char *arguments, *summary; /* untranslated */
  GrlCommandFunc *run;
  GrlTakes takes;
} GrlCommand;

struct _GrlCli
{
  const GrlCommand *command;
  char **arguments; /* as they were given, the command's name first */

  /* What grl_cli_parse found. */
  char **files; /* never NULL */
  char *example;
  gboolean json;
  char *output;
  GPtrArray *edits;                            /* in the order given */
  char *box, *pin, *net, *layers, **free_nets; /* that pick a window of a design */
  gboolean on_track;                           /* it is among the edits too */
  double timeout;
  int jobs;
  int shard, n_shards; /* the K-th of N shares of the work; K counts from 1 */

  GrlInputs *inputs;         /* kept by grl_cli_inputs */
  GrlDesign *limited_design; /* of the window, if its router may not use every layer */
  gboolean has_given_inputs_away;
  GrlProject *project; /* that some of the files came from, or NULL */
  GrlInput *project_file;
  char *project_changes;         /* a line for each of its inputs that has changed or moved */
  gboolean differs_from_project; /* the files are not just those that it was saved with */
  GPtrArray *sources;            /* the paths of all that is read, by options too */

  gint64 started; /* when the time of the answer in hand began, on the monotonic clock */

  GString *printed; /* for -o, until the command has ended well */
  gboolean interrupted;
  int hidden; /* GrlHidden: what a lesson that is open keeps out of answers */
};

/* Parses the common options and the command's own, which may be NULL; --help prints them and exits.
 * `details` is a translated paragraph for --help, or NULL.
 *
 * An option whose value --help calls OUT… names a file to write, and one whose value it calls FILE,
 * SET or PROGRAM names one to read. That is how this refuses an output that cannot be written, or
 * that would take the place of an input. */
gboolean grl_cli_parse (GrlCli *cli, const GOptionEntry *own, const char *details, GError **error);

/* Its last step. */
gboolean grl_cli_check_targets (GrlCli *cli, const GOptionEntry *own, GError **error);

/* Puts a project's input files in its place among the files. */
gboolean grl_cli_unfold_project (GrlCli *cli, GError **error);

/* Whether there was a project, with edits for states of this kind. */
gboolean grl_cli_has_project (const GrlCli *cli, const GrlKind *kind);

/* Takes `state`, which may be NULL after an error, and returns it after those edits. */
gpointer grl_cli_replay_project (const GrlCli *cli, const GrlKind *kind, gpointer state,
                                 GError **error);

/* The same for the state that the files make. */
gpointer grl_cli_read_project (GrlCli *cli, const GrlKind *kind, GError **error);

/* Sets an error about the command line that points to --help. Returns GRL_EXIT_ERROR. */
GrlExit grl_cli_refuse (const GrlCli *cli, GError **error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* For an option's text, the same in every locale. Leaves `value` alone if `text` is NULL. */
gboolean grl_cli_parse_number (const char *option, const char *text, double *value, GError **error);

/* Whether the i-th piece of work, counted from 0, is in this run's shard. */
static inline gboolean
grl_cli_in_shard (const GrlCli *cli, int i)
{
  return i % cli->n_shards == cli->shard - 1;
}

/* Results. Control characters, as in a name from a file, are made visible. */
void grl_cli_print (GrlCli *cli, const char *format, ...) G_GNUC_PRINTF (2, 3);
void grl_cli_print_json (GrlCli *cli, GrlJson *json);

/* A line on standard error. */
void grl_cli_warn (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* The files, which the first call reads. */
const GrlInputs *grl_cli_inputs (GrlCli *cli);

/* The same for their last user, so that a large text need not outlive its parsing. */
GrlInputs *grl_cli_take_inputs (GrlCli *cli);

/* The one problem that the files hold, after the edits. */
GrlProblem *grl_cli_load_problem (GrlCli *cli, GError **error);

/* Calls `func` on each of the clips that are given, and returns the worst status. */
typedef GrlExit GrlProblemFunc (GrlCli *cli, const GrlProblem *problem, gpointer data,
                                GError **error);
GrlExit grl_cli_for_each_problem (GrlCli *cli, GrlProblemFunc *func, gpointer data, GError **error);

/* A session on the one problem, or on each, with the edits as steps of its history. */
GrlSession *grl_cli_open_session (GrlCli *cli, GError **error);
GPtrArray *grl_cli_open_sessions (GrlCli *cli, GError **error);

GrlExit grl_cli_for_each_session (GrlCli *cli, const GPtrArray *sessions, GrlProblemFunc *func,
                                  gpointer data, GError **error);

/* Has `serve` answer each line of standard input that is not blank. One that it refuses is answered
 * with the error, which makes the exit status that of bad input. */
typedef gboolean GrlLineFunc (GrlCli *cli, const char *line, gpointer data, GError **error);
GrlExit grl_cli_serve_lines (GrlCli *cli, int most_bytes, GrlLineFunc *serve, gpointer data);

/* For a command that shows something even if it is given no file. */
void grl_cli_default_to_example (GrlCli *cli);

/* Puts the example design's files before the others. The second does so only if there is no file,
 * example or edit, since an edit would be meant for the example clip. */
void grl_cli_add_example_design (GrlCli *cli);
void grl_cli_default_to_design (GrlCli *cli);

/* The path of a file in the build folder, if the program runs from there; else NULL. */
char *grl_cli_find_built (const char *relative);

/* Says that the error is that of the i-th edit. Returns FALSE. */
gboolean grl_cli_blame_edit (const GrlCli *cli, guint i, GError **error);

GrlProblem *grl_cli_apply_edits (GrlCli *cli, const GrlProblem *problem, GError **error);

/* Saves to -o in the format of its suffix, and warns of what that cannot hold. */
gboolean grl_cli_save_problem (GrlCli *cli, const GrlProblem *problem, GError **error);

/* Work that may be long. Until it is freed, its budget follows --timeout, --jobs and Ctrl-C, and a
 * terminal is shown its progress. After Ctrl-C the command prints what it has, and but for `repair`
 * should write no file: it finds `interrupted` set. */
typedef struct _GrlWork GrlWork;

/* All the steps to one answer, from reading the files on, share one --timeout. */
void grl_cli_start_answer (GrlCli *cli);

GrlWork *grl_work_begin (GrlCli *cli);
const GrlBudget *grl_work_budget (const GrlWork *self);

/* A GrlAnswerFunc that shows the cost and its bound with the progress of `work`. */
void grl_work_show_answer (const GrlAnswer *answer, gpointer work);
void grl_work_end (GrlWork *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlWork, grl_work_end)
