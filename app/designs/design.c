#include "designs/design.h"

#include "io/design/design-reading.h"
#include "model/design/edit.h"
#include "model/design/warnings.h"
#include "model/tech/real.h"

#define NO_CHANGE ";"

gboolean
grl_cli_has_design (GrlCli *cli)
{
  return grl_inputs_hold (grl_cli_inputs (cli), GRL_INPUT_DESIGN);
}

gboolean
grl_cli_has_whole_design (GrlCli *cli)
{
  return grl_cli_has_design (cli) && !grl_cli_picks_window (cli);
}

static void
warn_of_files (const GrlDesign *design)
{
  g_autoptr (GPtrArray) warnings = grl_design_list_warnings (design);

  for (guint i = 0; i < warnings->len; i++)
    grl_cli_warn ("%s", (char *) warnings->pdata[i]);
}

gboolean
grl_inputs_hold_def (const GrlInputs *inputs)
{
  for (int i = 0; i < grl_inputs_len (inputs); i++)
    if (grl_inputs_at (inputs, i)->design_kind == GRL_DESIGN_FILE_DEF)
      return TRUE;
  return FALSE;
}

static gpointer
refuse_library (GrlCli *cli, GError **error)
{
  grl_cli_refuse (cli, error, _ ("these files are only a library; add the design’s DEF file"));
  return NULL;
}

GrlDocument *
grl_cli_open_design_document (GrlCli *cli, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_cli_take_inputs (cli);
  g_autoptr (GrlDocument) document = grl_document_new_from_inputs (
      grl_inputs_hold_def (inputs) ? &grl_design_kind : &grl_library_kind, inputs, error);

  if (document == NULL)
    return NULL;
  warn_of_files (grl_document_get_state (document));
  if (grl_cli_has_project (cli, &grl_design_kind)
      && !grl_document_resume (document, cli->project, cli->project_file, cli->differs_from_project,
                               error))
    return NULL;
  return grl_cli_edit_design_document (cli, document, error) ? g_steal_pointer (&document) : NULL;
}

GrlDesignSession *
grl_cli_open_design_session (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDocument) document = grl_inputs_hold_def (grl_cli_inputs (cli))
                                         ? grl_cli_open_design_document (cli, error)
                                         : refuse_library (cli, error);
  GrlDesignSession *session = document != NULL ? grl_design_session_new (document) : NULL;

  if (session != NULL)
    grl_design_session_set_limits (session, cli->timeout, cli->jobs);
  return session;
}

static GrlDesign *
read_design (GrlCli *cli, gboolean forgets_text, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_cli_take_inputs (cli);
  g_autoptr (GrlDesign) design = NULL;

  if (cli->files[0] == NULL)
    {
      grl_cli_refuse (cli, error, _ ("name the LEF and DEF files to read"));
      return NULL;
    }
  design =
      grl_inputs_parse_design_with (inputs, (GrlDesignReading){ cli->jobs, forgets_text }, error);
  if (design == NULL)
    return NULL;
  warn_of_files (design);
  return grl_cli_replay_project (cli, &grl_design_kind, g_steal_pointer (&design), error);
}

GrlDesign *
grl_cli_read_design (GrlCli *cli, GError **error)
{
  return read_design (cli, FALSE, error);
}

GrlDesign *
grl_cli_load_design (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDesign) design = grl_cli_read_design (cli, error);

  return design && grl_design_require_complete (design, error) ? g_steal_pointer (&design) : NULL;
}

static GrlDesign *
load_def (GrlCli *cli, gboolean forgets_text, GError **error)
{
  g_autoptr (GrlDesign) design = read_design (cli, forgets_text, error);

  if (design == NULL || !grl_design_require_complete (design, error))
    return NULL;
  return design->def_path != NULL ? g_steal_pointer (&design) : refuse_library (cli, error);
}

GrlDesign *
grl_cli_load_def (GrlCli *cli, GError **error)
{
  return load_def (cli, FALSE, error);
}

GrlDesign *
grl_cli_load_def_without_text (GrlCli *cli, GError **error)
{
  return load_def (cli, TRUE, error);
}

/* The design follows what an edit of the blank window did to the rules, and nothing else of it. */
static gboolean
follow_rules (GrlDocument *document, const GrlProblem *window, const char *edit, GError **error)
{
  const GrlDesign *design = grl_document_get_state (document);
  g_autoptr (GString) change = g_string_new (NULL);
  GrlRules rules;

  grl_design_get_rules (design, &rules);
  grl_edit_add_rules (change, design->tech, &rules, &window->rules);
  grl_cli_warn (change->len > 0
                    ? _ ("warning: “%s” is for a window; on a whole design only its rules count")
                    : _ ("warning: “%s” is for a window, and does nothing to a whole design"),
                edit);
  return grl_document_edit (document, change->len > 0 ? change->str : NO_CHANGE, error);
}

/* An edit that only a window takes is no error, so a blank window goes through the edits too. Each
 * edit is a step in both histories, for the sake of "undo". */
gboolean
grl_cli_edit_design_document (GrlCli *cli, GrlDocument *document, GError **error)
{
  const GrlDesign *design = grl_document_get_state (document);
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (design->tech);
  g_autoptr (GrlDocument) window = NULL;

  grl_design_get_rules (design, &blank->rules);
  window = grl_document_new (&grl_clip_kind, blank, NULL, NULL);
  for (guint i = 0; i < cli->edits->len; i++)
    {
      const char *edit = cli->edits->pdata[i];
      gboolean suits_window = grl_document_edit (window, edit, NULL);

      if (!suits_window)
        grl_document_edit (window, NO_CHANGE, NULL);
      if (!grl_document_edit (document, edit, suits_window ? NULL : error)
          && !(suits_window
               && follow_rules (document, grl_document_get_state (window), edit, error)))
        return grl_cli_blame_edit (cli, i, error);
    }
  return TRUE;
}

gboolean
grl_cli_edit_design (GrlCli *cli, GrlDesign **design, GError **error)
{
  g_autoptr (GrlDocument) document = grl_document_new (&grl_design_kind, *design, NULL, NULL);

  if (!grl_cli_edit_design_document (cli, document, error))
    return FALSE;
  grl_design_unref (*design);
  *design = grl_design_ref (grl_document_get_state (document));
  return TRUE;
}

void
grl_cli_warn_left_out (const GPtrArray *left_out)
{
  for (guint i = 0; i < left_out->len; i++)
    grl_cli_warn (_ ("warning: %s"), (char *) left_out->pdata[i]);
}

gboolean
grl_cli_export_design (GrlCli *cli, const GrlInputs *inputs, const GrlDesign *design,
                       GError **error)
{
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);

  if (!grl_inputs_export_design (inputs, design, cli->output, left_out, error))
    return FALSE;
  grl_cli_warn_left_out (left_out);
  return TRUE;
}

void
grl_cli_print_markers (GrlCli *cli, const GrlTech *tech, const GArray *markers)
{
  for (guint i = 0; i < markers->len; i++)
    {
      g_autofree char *box = grl_box_to_microns (grl_markers_at (markers, i)->box, tech);
      g_autofree char *text = grl_marker_describe (grl_markers_at (markers, i), tech);

      grl_cli_print (cli, "  %-32s %s\n", box, text);
      if (grl_markers_at (markers, i)->note != NULL)
        grl_cli_print (cli, "    %s\n", grl_markers_at (markers, i)->note);
    }
}

gboolean
grl_cli_write_markers (const char *path, const char *name, const GrlTech *tech,
                       const GArray *markers, GError **error)
{
  g_autofree char *text = path ? grl_markers_to_lyrdb (markers, name, tech) : NULL;

  return path == NULL || grl_file_write (path, text, -1, error);
}

void
grl_cli_print_unmodelled (GrlCli *cli, const GrlTech *tech)
{
  guint n_unmodelled = tech->unmodelled->len;

  if (n_unmodelled > 0)
    grl_cli_print (cli,
                   ngettext ("%u rule was not checked; “gridlock info” names it.\n",
                             "%u rules were not checked; “gridlock info” lists them.\n",
                             n_unmodelled),
                   n_unmodelled);
}
