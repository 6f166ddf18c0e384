#include "scene/report/design-report-private.h"

#include "design/before/alarm.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/warnings.h"
#include "session/design/edit-summary.h"

#include <glib/gi18n-lib.h>

#define MOST_STEPS 500

GrlDesignReport *
grl_design_report_new (GrlDesignSession *session, const GArray *markers, GrlLook look)
{
  const GrlFindings *findings = grl_design_session_get_findings (session);
  const GPtrArray *places = grl_design_session_get_places (session);
  GrlDesignReport *self = g_new (GrlDesignReport, 1);

  *self = (GrlDesignReport){
    grl_design_ref (grl_design_session_get_design (session)),
    grl_document_to_project (grl_design_session_get_document (session)),
    findings != NULL ? grl_findings_ref (findings) : NULL,
    markers != NULL ? g_array_ref ((GArray *) markers) : NULL,
    g_ptr_array_new_with_free_func ((GDestroyNotify) grl_marker_diagnosis_unref),
    look,
  };
  for (guint i = 0; i < places->len; i++)
    grl_design_report_add_diagnosis (self, grl_design_place_get_diagnosis (places->pdata[i]));
  return self;
}

void
grl_design_report_free (GrlDesignReport *self)
{
  grl_design_unref (self->design);
  grl_project_free (self->project);
  g_clear_pointer (&self->findings, grl_findings_unref);
  g_clear_pointer (&self->markers, g_array_unref);
  g_ptr_array_unref (self->diagnoses);
  g_free (self);
}

void
grl_design_report_add_diagnosis (GrlDesignReport *self, const GrlMarkerDiagnosis *diagnosis)
{
  if (diagnosis != NULL && diagnosis->design == self->design)
    g_ptr_array_insert (self->diagnoses, 0, grl_marker_diagnosis_ref (diagnosis));
}

GrlMarkerState
grl_design_report_get_state (const GrlReportWriter *self, const GrlMarker *marker,
                             const char **note)
{
  g_autofree char *key = grl_marker_key (marker, self->design->tech);

  if (note != NULL)
    *note = grl_annotations_get_note (self->report->project->annotations, key);
  return grl_annotations_get_state (self->report->project->annotations, key);
}

static void
add_summary (GrlReportWriter *self)
{
  const GrlDesign *design = self->design;
  const char *notes = self->report->project->annotations->notes;
  guint n_markers = self->markers != NULL ? self->markers->len : 0, n_waived = 0;
  g_autofree char *count =
      self->markers == NULL ? g_strdup (_ ("The check was not finished"))
      : self->report->markers != NULL || grl_design_is_routed (design)
          ? grl_describe_markers (self->markers, self->markers == design->markers)
          : g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u finding before routing",
                                          "%u findings before routing", n_markers),
                             n_markers);
  g_autofree char *size =
      g_strdup_printf (_ ("%s × %s µm. Cells: %u. Nets: %u. IO pins: %u."),
                       grl_tech_length (design->tech, grl_box_width (design->die)).text,
                       grl_tech_length (design->tech, grl_box_height (design->die)).text,
                       design->components->len, design->nets->len, design->io_pins->len);
  g_autofree char *waived = NULL;

  for (guint i = 0; i < n_markers; i++)
    n_waived += grl_design_report_get_state (self, grl_markers_at (self->markers, i), NULL)
                == GRL_MARKER_WAIVED;
  if (n_waived > 0)
    waived = g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "%u of them is waived.", "%u of them are waived.", n_waived),
        n_waived);
  grl_page_add_markup (&self->page, self->markers == NULL  ? "<div class=\"verdict\">"
                                    : n_markers > n_waived ? "<div class=\"verdict unroutable\">"
                                                           : "<div class=\"verdict routable\">");
  grl_page_add (&self->page, "h2", count);
  grl_page_add (&self->page, "p", waived);
  grl_page_add (&self->page, "p", size);
  grl_page_add_markup (&self->page, "</div>\n<table>");
  grl_page_add_fact (&self->page, _ ("Notes"), notes);
  grl_page_add_markup (&self->page, "</table>");
}

static void
add_count (GrlReportWriter *self, const char *label, guint count)
{
  grl_page_add_fact (&self->page, label, count > 0 ? grl_number (count).text : NULL);
}

/* A change of a library cell gives each of its instances a record too. */
static guint
count_moved_cells (const GrlDesign *design)
{
  g_autoptr (GPtrArray) changes = grl_design_list_changes (design, GRL_CHANGE_COMPONENT, GRL_NONE);
  const GrlDesign *base = grl_design_base (design);
  guint n_moved = 0;

  for (guint i = 0; i < changes->len; i++)
    {
      int index = ((const GrlChange *) changes->pdata[i])->index;
      const GrlComponent *now = grl_design_component (design, index);
      const GrlComponent *then =
          index < (int) base->components->len ? grl_design_component (base, index) : NULL;

      n_moved +=
          then != NULL && now->placed
          && (now->at.x != then->at.x || now->at.y != then->at.y || now->orient != then->orient);
    }
  return n_moved;
}

static void
add_changes (GrlReportWriter *self)
{
  const GrlProject *project = self->report->project;
  guint n_base = project->base_edits->len, n_steps = n_base + project->edits->len;
  g_autoptr (GArray) nets = grl_design_list_changed_nets (self->design);
  g_autoptr (GPtrArray) macros = grl_design_list_changed_macros (self->design);

  grl_page_add (&self->page, "h2", _ ("Changes"));
  if (n_steps == 0)
    {
      grl_page_add (&self->page, "p", _ ("The design is as its files have it."));
      return;
    }
  grl_page_add_markup (&self->page, "<table>");
  add_count (self, _ ("Nets rerouted"), nets->len);
  add_count (self, _ ("Cells moved"), count_moved_cells (self->design));
  add_count (self, _ ("Library cells changed"), macros->len);
  grl_page_add_markup (&self->page, "</table>\n<ol>");
  for (guint i = 0; i < MIN (n_steps, MOST_STEPS); i++)
    {
      g_autofree char *summary = grl_design_edit_summarise (
          i < n_base ? project->base_edits->pdata[i] : project->edits->pdata[i - n_base]);

      grl_page_add (&self->page, "li", summary);
    }
  grl_page_add_markup (&self->page, "</ol>");
  if (n_steps > MOST_STEPS)
    g_ptr_array_add (self->limits, g_strdup_printf (_ ("Of %u changes, the first %d are listed."),
                                                    n_steps, MOST_STEPS));
}

/* A report is passed on, and where its author keeps files is of no use to its readers. */
static void
add_sources (GrlReportWriter *self)
{
  const GPtrArray *inputs = self->report->project->inputs;

  grl_page_add (&self->page, "h2", _ ("Sources"));
  grl_page_add_markup (&self->page, "<table class=\"list\">");
  grl_page_add_row (&self->page, "th", (const char *[]){ _ ("File"), "SHA-256" }, 2);
  for (guint i = 0; i < inputs->len; i++)
    {
      const GrlProjectInput *input = inputs->pdata[i];
      g_autofree char *name = g_filename_display_basename (input->path);

      grl_page_add_row (&self->page, "td", (const char *[]){ name, input->checksum }, 2);
    }
  grl_page_add_markup (&self->page, "</table>");
}

static void
list_design_limits (const GrlDesign *design, GPtrArray *limits)
{
  const GrlTech *tech = design->tech;
  g_autoptr (GString) rules = g_string_new (NULL);
  g_autofree char *unmodelled = grl_text_list (tech->unmodelled, tech->unmodelled->len);
  GrlRules then, now;

  grl_design_get_rules (grl_design_base (design), &then);
  grl_design_get_rules (design, &now);
  grl_edit_add_rules (rules, tech, &then, &now);
  if (rules->len > 0)
    g_ptr_array_add (
        limits, g_strdup_printf (_ ("The rules are not the technology’s own: %s."), rules->str));
  g_ptr_array_add (
      limits, tech->unmodelled->len > 0
                  ? g_strdup_printf (_ ("These rules of the LEF were not checked: %s."), unmodelled)
                  : g_strdup (_ (
                      "The rules are those of the LEF files, and not a foundry’s sign-off deck.")));
  g_ptr_array_add (limits, g_strdup (_ ("Among cells, IO pins and power, only shorts and spacing "
                                        "between different nets are checked. Timing is not.")));
  if (tech->router.top > 0)
    g_ptr_array_add (limits, g_strdup_printf (_ ("The router may use %s to %s."),
                                              tech->layers[MAX (tech->router.bottom, 1)].name,
                                              tech->layers[tech->router.top].name));
  if (!grl_design_is_routed (design))
    {
      g_ptr_array_add (limits, g_strdup (_ ("The design has no wiring yet. That nothing is found "
                                            "here does not show that it can be routed.")));
      g_ptr_array_extend_and_steal (limits, grl_design_list_caveats (design));
    }
  g_ptr_array_extend_and_steal (limits, grl_design_list_warnings (design));
}

char *
grl_design_report_write (const GrlDesignReport *self, const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlFindings) findings =
      self->findings != NULL ? grl_findings_ref (self->findings)
                             : grl_findings_find (self->design, GRL_FINDINGS_QUICK, budget);
  g_autoptr (GrlDesignView) view = grl_design_view_new (self->design);
  g_autoptr (GPtrArray) limits = g_ptr_array_new_with_free_func (g_free);
  const GArray *markers = self->markers != NULL ? self->markers
                          : findings != NULL    ? findings->markers
                                                : NULL;
  GrlReportWriter writer = { grl_page_begin (self->design->name, self->look.dark),
                             self,
                             self->design,
                             findings,
                             markers,
                             view,
                             budget,
                             limits };

  list_design_limits (self->design, limits);
  add_summary (&writer);
  grl_design_report_add_overview (&writer);
  if (markers != NULL && markers->len > 0)
    grl_design_report_add_findings (&writer);
  add_changes (&writer);
  add_sources (&writer);
  grl_page_add (&writer.page, "h2", _ ("Limits"));
  grl_page_add_list (&writer.page, limits);
  grl_page_add (&writer.page, "small", "Gridlock " GRL_VERSION);
  return grl_page_finish (&writer.page, error);
}
