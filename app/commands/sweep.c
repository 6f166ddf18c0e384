#include "commands.h"
#include "designs/design.h"
#include "scene/plot/plot.h"
#include "session/study-kind.h"
#include "study/study-inputs.h"

typedef struct
{
  char **varied;
  char *sets, *side, *csv, *plot, *journal;
  int n_hardest;
  gboolean list;
} Options;

static void
clear_options (Options *self)
{
  g_strfreev (self->varied);
  g_free (self->sets);
  g_free (self->side);
  g_free (self->csv);
  g_free (self->plot);
  g_free (self->journal);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
parse_options (GrlCli *cli, Options *options, GError **error)
{
  GrlPictureFormat format;
  /* clang-format off */
  const GOptionEntry own[] = {
    { "vary", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->varied,
      N_("Try each value of a rule or an option; several are crossed"), N_("NAME=V1,V2…") },
    { "sets", 0, 0, G_OPTION_ARG_FILENAME, &options->sets,
      N_("Try each of these rule sets; “all” is the 15 that come with Gridlock"), N_("SET,SET…") },
    { "hardest", 0, 0, G_OPTION_ARG_INT, &options->n_hardest,
      N_("Of a design, take this many clips, by pin cost (20)"), "N" },
    { "size", 0, 0, G_OPTION_ARG_STRING, &options->side,
      N_("The side of those clips (10 pitches of the lowest layer)"), N_("MICRONS") },
    { "list", 0, 0, G_OPTION_ARG_NONE, &options->list,
      N_("Only list the clips") },
    { "csv", 0, 0, G_OPTION_ARG_FILENAME, &options->csv,
      N_("Write a row for each clip and setting"), N_("OUT") },
    { "plot", 0, 0, G_OPTION_ARG_FILENAME, &options->plot,
      N_("Draw the sorted extra costs, as .png, .svg or .pdf"), N_("OUT") },
    { "journal", 0, 0, G_OPTION_ARG_FILENAME, &options->journal,
      N_("Keep the results here as they come, and start from those it holds"), N_("OUT") },
    G_OPTION_ENTRY_NULL,
  };
  /* clang-format on */

  cli->timeout = GRL_SWEEP_SECONDS;
  return grl_cli_parse (
             cli, own,
             _ ("The first setting is the base. --timeout is for each clip under each setting,\n"
                "and is 10 unless given. Run again, an interrupted sweep goes on where it was.\n\n"
                "Examples: gridlock sweep *.pinLayout --vary vr=1,1.5,2 --csv vr.csv\n"
                "          gridlock sweep tech.lef cells.lef top.def --sets all --plot rules.svg"),
             error)
         && (options->plot == NULL || grl_picture_format_for_path (options->plot, &format, error));
}

static gboolean
add_settings (GrlStudy *study, const Options *options, GError **error)
{
  g_auto (GStrv) sets = options->sets != NULL ? g_strsplit (options->sets, ",", -1) : NULL;

  if (sets != NULL && !grl_study_vary_sets (study, (const char *const *) sets, error))
    return FALSE;
  for (char **text = options->varied; text != NULL && *text != NULL; text++)
    if (!grl_study_vary (study, *text, error))
      return FALSE;
  return TRUE;
}

/* A clip is cut again from the files that the study names, so a project must be the one named. */
static gboolean
add_hardest (GrlCli *cli, GrlStudy *study, int count, double side, GError **error)
{
  gboolean is_edited = grl_cli_has_project (cli, &grl_design_kind);
  g_autoptr (GrlInputs) named =
      is_edited ? grl_inputs_new () : grl_inputs_ref (grl_cli_inputs (cli));
  g_autoptr (GrlDesign) design = grl_cli_load_def (cli, error);

  if (is_edited)
    grl_inputs_add (named, cli->project_file);
  return design != NULL && grl_study_add_hardest_in (study, design, named, count, side, error);
}

/* The saved settings stand in for those that the command line does not give. */
static gboolean
add_saved_settings (GrlCli *cli, GrlStudy *study, GError **error)
{
  GrlStudyState *state = grl_cli_read_project (cli, &grl_study_kind, error);
  g_auto (GStrv) varied = state != NULL ? grl_text_words (state->varied) : NULL;

  if (state == NULL)
    return FALSE;
  grl_study_kind.unref (state);
  return add_settings (
      study, &(Options){ .varied = varied, .sets = *varied ? NULL : (char *) "all" }, error);
}

static gboolean
add_clips (GrlCli *cli, GrlStudy *study, const Options *options, GError **error)
{
  g_autoptr (GPtrArray) sessions = NULL;
  double side = 0;

  if (grl_cli_has_design (cli) && !grl_cli_picks_window (cli))
    return grl_cli_parse_number ("--size", options->side, &side, error)
           && add_hardest (cli, study, options->n_hardest, side, error);
  sessions = grl_cli_open_sessions (cli, error);
  for (guint i = 0; sessions != NULL && i < sessions->len; i++)
    grl_study_add_problem (study, grl_session_get_problem (sessions->pdata[i]),
                           grl_session_get_path (sessions->pdata[i]));
  return sessions != NULL;
}

/* The study makes the edits itself, so that it can make them again when it is read back. */
static GrlStudy *
plan_study (GrlCli *cli, const Options *options, GError **error)
{
  g_autoptr (GString) edit = g_string_new (NULL);
  g_autoptr (GrlStudy) study = NULL;

  for (guint i = 0; i < cli->edits->len; i++)
    g_string_append_printf (edit, "%s%s", i > 0 ? "; " : "", (char *) cli->edits->pdata[i]);
  g_ptr_array_set_size (cli->edits, 0);
  study = grl_study_new (edit->str);
  if (grl_cli_has_project (cli, &grl_study_kind) && options->varied == NULL && options->sets == NULL
      && !add_saved_settings (cli, study, error))
    return NULL;
  if (!add_settings (study, options, error) || !add_clips (cli, study, options, error))
    return NULL;
  for (int clip = grl_study_n_clips (study) - 1; clip >= 0; clip--)
    if (!grl_cli_in_shard (cli, clip))
      grl_study_remove_clip (study, clip);
  return g_steal_pointer (&study);
}

static void
store_point (int clip, int setting, const GrlStudyPoint *point, gpointer study)
{
  *grl_study_point (study, clip, setting) = *point;
}

static gboolean
run_study (GrlCli *cli, GrlStudy *study, const Options *options, GError **error)
{
  g_autoptr (GrlSweep) sweep = grl_sweep_new (study, store_point, study, error);
  int n_known = sweep != NULL ? grl_sweep_keep_journal (sweep, options->journal, error) : GRL_NONE;
  double seconds = cli->timeout;
  g_autoptr (GrlWork) work = NULL;

  if (n_known == GRL_NONE)
    return FALSE;
  if (n_known > 0)
    grl_cli_warn (_ ("Going on from an earlier run, which has %d of the %u results."), n_known,
                  study->points->len);
  cli->timeout = 0;
  work = grl_work_begin (cli);
  return grl_sweep_run (sweep, seconds, grl_work_budget (work), error);
}

static gboolean
write_files (const GrlStudy *study, const Options *options, GError **error)
{
  g_autofree char *csv = grl_study_to_csv (study);

  return (options->csv == NULL || grl_file_write (options->csv, csv, -1, error))
         && (options->plot == NULL || grl_plot_export (study, options->plot, error));
}

static int
widest_setting (const GrlStudy *study)
{
  int width = (int) g_utf8_strlen (_ ("Setting"), -1);

  for (int i = 0; i < grl_study_n_settings (study); i++)
    width = MAX (width, (int) strlen (grl_study_setting (study, i)->name));
  return width;
}

static void
print_clip (GrlCli *cli, const GrlStudyClip *clip)
{
  grl_cli_print (cli, "%s", clip->name);
  if (clip->box != NULL)
    grl_cli_print (cli, _ ("  --box %s  pin cost %s"), clip->box, grl_number (clip->pin_cost).text);
  if (clip->old_cost != GRL_NO_COST)
    grl_cli_print (cli, _ (", routed at cost %s"), grl_number (clip->old_cost).text);
  grl_cli_print (cli, "\n");
}

static void
print_summary (GrlCli *cli, const GrlStudy *study, int width)
{
  grl_cli_print (cli, "%-*s  %10s %10s %10s %10s %11s %11s\n", width + 2, _ ("Setting"),
                 _ ("Routable"), _ ("Optimal"), _ ("Unroutable"), _ ("Unknown"), _ ("Mean extra"),
                 _ ("Most extra"));
  for (int i = 0; i < grl_study_n_settings (study); i++)
    {
      GrlStudyTally tally = grl_study_tally (study, i);
      int n_routable = tally.n_of_verdict[GRL_VERDICT_ROUTABLE],
          n_unroutable = tally.n_of_verdict[GRL_VERDICT_UNROUTABLE];

      grl_cli_print (cli, "%-*s  %10d %10d %10d %10d %11s %11s\n", width + 2,
                     grl_study_setting (study, i)->name, n_routable, tally.n_optimal, n_unroutable,
                     grl_study_n_clips (study) - n_routable - n_unroutable,
                     tally.n_extras > 0 ? grl_number (tally.mean_extra).text : "-",
                     tally.n_extras > 0 ? grl_number (tally.most_extra).text : "-");
    }
}

static void
print_text (GrlCli *cli, const GrlStudy *study)
{
  int width = widest_setting (study);

  for (int clip = 0; clip < grl_study_n_clips (study); clip++)
    {
      print_clip (cli, grl_study_clip (study, clip));
      for (int i = 0; i < grl_study_n_settings (study); i++)
        {
          g_autofree char *text = grl_study_describe_point (study, clip, i);

          grl_cli_print (cli, "  %-*s  %s\n", width, grl_study_setting (study, i)->name, text);
        }
      grl_cli_print (cli, "\n");
    }
  print_summary (cli, study, width);
}

static GrlExit
print_study (GrlCli *cli, const GrlStudy *study, gboolean only_clips)
{
  g_autoptr (GrlJson) json = cli->json ? grl_study_to_json (study) : NULL;

  if (json != NULL)
    grl_cli_print_json (cli, json);
  else if (!only_clips)
    print_text (cli, study);
  else
    for (int clip = 0; clip < grl_study_n_clips (study); clip++)
      print_clip (cli, grl_study_clip (study, clip));
  for (guint i = 0; i < study->points->len && !only_clips; i++)
    if (cli->interrupted
        || g_array_index (study->points, GrlStudyPoint, i).verdict == GRL_VERDICT_UNKNOWN)
      return GRL_EXIT_UNDECIDED;
  return GRL_EXIT_OK;
}

GrlExit
grl_command_sweep (GrlCli *cli, GError **error)
{
  g_auto (Options) options = { .n_hardest = GRL_HARDEST_CLIPS };
  g_autoptr (GrlStudy) study = NULL;

  if (!parse_options (cli, &options, error))
    return GRL_EXIT_ERROR;
  if (options.n_hardest < 1)
    return grl_cli_refuse (cli, error, _ ("--hardest takes a number from 1 up"));
  study = plan_study (cli, &options, error);
  if (study == NULL || (!options.list && !run_study (cli, study, &options, error)))
    return GRL_EXIT_ERROR;
  if (cli->interrupted)
    grl_cli_warn ("%s", _ ("Interrupted. The same command goes on from here."));
  else if (!options.list && !write_files (study, &options, error))
    return GRL_EXIT_ERROR;
  return print_study (cli, study, options.list);
}
