/* `gridlock session` on a whole design. */
#include "designs/design.h"

#include "base/path.h"
#include "io/results/marker-json.h"
#include "model/edit/draft.h"
#include "session/design/finding-diagnosis.h"

#define POLL_MS 50

typedef struct
{
  GrlCli *cli;
  GrlDesignSession *session;
  GArray *told;  /* the markers of the last answer, or NULL */
  GrlJson *json; /* the answer in hand, to which a request adds its own keys */
  const GrlBudget *budget;
  char *failure;
} Server;

static gboolean
wake (gpointer unused)
{
  return G_SOURCE_CONTINUE;
}

static void
tell_progress (Server *self, const char *phase, double fraction)
{
  grl_budget_report (self->budget, phase, fraction);
}

static void
note_failure (Server *self, const char *message)
{
  g_free (self->failure);
  self->failure = g_strdup (message);
}

/* A check that outlasts the budget goes on for the next line. A repair is stopped, and has then
 * still made an edit, whose markers are waited for. */
static void
settle (Server *self)
{
  g_autoptr (GrlWork) work = NULL;
  guint timer;

  if (!grl_design_session_is_busy (self->session))
    return;
  work = grl_work_begin (self->cli);
  self->budget = grl_work_budget (work);
  timer = g_timeout_add (POLL_MS, wake, NULL);
  do /* at least once, which starts the work */
    g_main_context_iteration (NULL, TRUE);
  while (grl_design_session_is_busy (self->session) && !grl_budget_is_spent (self->budget));
  g_source_remove (timer);
  if (grl_design_session_is_repairing (self->session))
    {
      grl_design_session_stop (self->session);
      grl_design_session_wait (self->session);
    }
  self->budget = NULL;
}

static const GrlTech *
tech_of (const Server *self)
{
  return grl_design_session_get_design (self->session)->tech;
}

static void
add_markers (Server *self, const GArray *markers)
{
  grl_json_begin_array (self->json, "markers");
  for (guint i = 0; i < markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (markers, i);
      const char *note = grl_design_session_get_note (self->session, marker);

      grl_json_begin_object (self->json, NULL);
      grl_json_add_marker (self->json, tech_of (self), marker);
      grl_json_string (
          self->json, "state",
          grl_marker_state_name (grl_design_session_get_state (self->session, marker)));
      if (*note != '\0')
        grl_json_string (self->json, "user_note", note);
      grl_json_end (self->json);
    }
  grl_json_end (self->json);
}

static const GArray *
need_markers (Server *self, GError **error)
{
  settle (self);
  if (grl_design_session_get_markers (self->session) == NULL)
    grl_fail (error, GRL_ERROR_LIMIT, _ ("the check has not covered the design yet; try again"));
  return grl_design_session_get_markers (self->session);
}

/* Copies of the markers with these numbers, which count from 1. */
static GArray *
choose_markers (Server *self, char **words, GError **error)
{
  const GArray *markers = need_markers (self, error);
  g_autoptr (GArray) chosen = grl_markers_new ();

  for (int number; markers != NULL && *words != NULL; words++)
    if (grl_parse_int (*words, &number) && number >= 1 && (guint) number <= markers->len)
      grl_markers_add_copy (chosen, grl_markers_at (markers, number - 1));
    else
      {
        grl_fail (error, GRL_ERROR_EDIT, _ ("there is no marker “%s”; “markers” lists them"),
                  *words);
        return NULL;
      }
  return markers != NULL ? g_steal_pointer (&chosen) : NULL;
}

static gboolean
list_markers (Server *self, char **words, GError **error)
{
  const GArray *markers = need_markers (self, error);

  if (markers != NULL)
    add_markers (self, markers);
  return markers != NULL;
}

static gboolean
set_state (Server *self, char **words, GError **error)
{
  g_autoptr (GArray) chosen = choose_markers (self, words + 1, error);

  if (chosen != NULL)
    grl_design_session_set_states (self->session, chosen,
                                   grl_edit_is_word (*words, "tick")    ? GRL_MARKER_TICKED
                                   : grl_edit_is_word (*words, "waive") ? GRL_MARKER_WAIVED
                                                                        : GRL_MARKER_OPEN);
  return chosen != NULL;
}

static gboolean
set_note (Server *self, char **words, GError **error)
{
  gboolean has_marker = words[2] != NULL;
  g_autoptr (GArray) chosen = NULL;
  int number;

  /* This would silently replace the note on the design. */
  if (!has_marker && grl_parse_int (words[1], &number))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("write “%s%s”, on a line of its own"), words[0],
                     " [N] TEXT");
  chosen = choose_markers (self, (char *[]){ has_marker ? words[1] : NULL, NULL }, error);
  if (chosen != NULL)
    grl_design_session_set_note (self->session, has_marker ? grl_markers_at (chosen, 0) : NULL,
                                 words[1 + has_marker]);
  return chosen != NULL;
}

static gboolean
repair (Server *self, char **words, GError **error)
{
  gboolean move_cells = words[1] != NULL && g_str_equal (words[1], "--move-cells");
  g_autoptr (GArray) chosen = choose_markers (self, words + 1 + move_cells, error);
  const GrlRepairRun *run;

  if (chosen == NULL)
    return FALSE;
  g_clear_pointer (&self->failure, g_free);
  grl_design_session_repair (self->session, chosen->len > 0 ? chosen : NULL, move_cells);
  settle (self);
  if (!self->cli->interrupted)
    grl_design_session_wait (
        self->session); /* for the markers of a repair that took all the time */
  if (self->failure != NULL)
    return grl_fail (error, GRL_ERROR_EDIT, "%s", self->failure);
  run = grl_design_session_get_repair (self->session);
  grl_json_int (self->json, "changed_nets", run->changed_nets->len);
  grl_json_int (self->json, "moved_cells", run->moved_cells->len);
  grl_json_flag (self->json, "stopped", run->stopped);
  return TRUE;
}

static GrlMarkerDiagnosis *
diagnose (Server *self, char *number, guint most_fixes, GError **error)
{
  g_autoptr (GArray) chosen = choose_markers (self, (char *[]){ number, NULL }, error);
  g_autoptr (GrlWork) work = chosen != NULL ? grl_work_begin (self->cli) : NULL;

  return chosen != NULL ? grl_finding_diagnose (grl_design_session_get_design (self->session),
                                                grl_design_session_get_findings (self->session),
                                                grl_markers_at (chosen, 0), most_fixes, NULL, NULL,
                                                grl_work_budget (work))
                        : NULL;
}

static gboolean
explain (Server *self, char **words, GError **error)
{
  g_autoptr (GrlMarkerDiagnosis) diagnosis = diagnose (self, words[1], GRL_PLACE_MOST_FIXES, error);

  if (diagnosis == NULL)
    return FALSE;
  grl_json_string (self->json, "text", diagnosis->offence->text);
  grl_json_string (self->json, "remedy", grl_remedy_name (diagnosis->remedy));
  grl_json_string (self->json, "verdict_text", diagnosis->verdict);
  grl_json_begin_array (self->json, "fixes");
  for (guint i = 0; i < diagnosis->fixes->len; i++)
    {
      const GrlDesignFix *fix = grl_marker_diagnosis_fix (diagnosis, i);

      grl_json_begin_object (self->json, NULL);
      grl_json_string (self->json, "kind", grl_design_fix_kind_name (fix->kind));
      grl_json_string (self->json, "text", fix->text);
      grl_json_string (self->json, "cost", fix->cost);
      grl_json_strings (self->json, "edits", &(GPtrArray){ (gpointer[]){ fix->edit }, 1 });
      grl_json_end (self->json);
    }
  grl_json_end (self->json);
  return TRUE;
}

static gboolean
fix (Server *self, char **words, GError **error)
{
  g_autoptr (GrlMarkerDiagnosis) diagnosis = diagnose (self, words[1], 1, error);

  if (diagnosis == NULL)
    return FALSE;
  if (diagnosis->fixes->len == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("no fix was found for this marker"));
  grl_json_string (self->json, "applied", grl_marker_diagnosis_fix (diagnosis, 0)->text);
  return grl_document_edit (grl_design_session_get_document (self->session),
                            grl_marker_diagnosis_fix (diagnosis, 0)->edit, error);
}

/* A name with blanks needs no quotes. */
static gboolean
save (Server *self, char **words, GError **error)
{
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *path = g_strjoinv (" ", words + 1);

  if (!grl_design_session_save (self->session, path, left_out, error))
    return FALSE;
  grl_json_string (self->json, "saved", path);
  grl_json_strings (self->json, "left_out", left_out);
  grl_cli_warn_left_out (left_out);
  return TRUE;
}

/* What a session takes beside the edits of a design. */
static const struct
{
  const char *word, *arguments;
  guint least, most; /* of those */
  gboolean (*serve) (Server *self, char **words, GError **error);
} requests[] = {
  { "repair", " [--move-cells] [N…]", 0, G_MAXUINT, repair },
  { "save", " FILE", 1, G_MAXUINT, save },
  { "markers", "", 0, 0, list_markers },
  { "explain", " N", 1, 1, explain },
  { "fix", " N", 1, 1, fix },
  { "tick", " N…", 1, G_MAXUINT, set_state },
  { "waive", " N…", 1, G_MAXUINT, set_state },
  { "reopen", " N…", 1, G_MAXUINT, set_state },
  { "note", " [N] TEXT", 1, 2, set_note },
};

static gboolean
take_line (Server *self, const char *line, GError **error)
{
  const char *rest = line;
  g_auto (GStrv) words = grl_edit_take_words (&rest, NULL);
  guint n_words = words != NULL ? g_strv_length (words) : 0;

  for (guint i = 0; n_words > 0 && i < G_N_ELEMENTS (requests); i++)
    if (grl_edit_is_word (words[0], requests[i].word))
      return n_words > requests[i].least && n_words - 1 <= requests[i].most
                     && grl_edit_is_blank (rest)
                 ? requests[i].serve (self, words, error)
                 : grl_fail (error, GRL_ERROR_EDIT, _ ("write “%s%s”, on a line of its own"),
                             requests[i].word, requests[i].arguments);
  return grl_document_edit (grl_design_session_get_document (self->session), line, error);
}

/* What went and came is told against the last answer that had markers. */
static void
add_outcome (Server *self)
{
  const GrlFindings *findings = grl_design_session_get_findings (self->session);
  g_autoptr (GArray) went = grl_markers_new (), came = grl_markers_new ();

  if (findings == NULL)
    grl_json_string (self->json, "violations", NULL);
  else
    {
      grl_json_int (self->json, "violations", findings->violations->len);
      grl_json_int (self->json, "findings", findings->markers->len);
      grl_json_int (
          self->json, "waived",
          grl_design_session_count_state (self->session, findings->markers, GRL_MARKER_WAIVED));
      if (self->told != NULL)
        grl_markers_compare (self->told, findings->markers, went, came);
      g_clear_pointer (&self->told, g_array_unref);
      self->told = g_array_ref (findings->markers);
    }
  grl_json_markers (self->json, "went", tech_of (self), went);
  grl_json_markers (self->json, "came", tech_of (self), came);
}

/* With a NULL line it only answers. */
static gboolean
serve (GrlCli *cli, const char *line, gpointer data, GError **error)
{
  Server *self = data;
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);
  gint64 start = g_get_monotonic_time ();

  self->json = json;
  grl_json_string (json, "name", grl_design_session_get_design (self->session)->name);
  if (line != NULL && !take_line (self, line, error))
    return FALSE;
  if (line == NULL)
    grl_json_strings (json, "unmodelled_rules", tech_of (self)->unmodelled);
  settle (self);
  add_outcome (self);
  grl_json_number (json, "ms",
                   (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND);
  grl_cli_print_json (cli, json);
  return TRUE;
}

GrlExit
grl_design_command_session (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDesignSession) session = grl_cli_open_design_session (cli, error);
  Server server = { cli, session };
  GrlExit status;

  if (session == NULL)
    return GRL_EXIT_ERROR;
  g_signal_connect_swapped (session, "progress", G_CALLBACK (tell_progress), &server);
  g_signal_connect_swapped (session, "failed", G_CALLBACK (note_failure), &server);
  serve (cli, NULL, &server, NULL);
  status = grl_cli_serve_lines (cli, GRL_MAX_DESIGN_EDIT_BYTES, serve, &server);
  g_clear_pointer (&server.told, g_array_unref);
  g_free (server.failure);
  return status;
}
