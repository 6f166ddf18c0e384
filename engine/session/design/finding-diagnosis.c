#include "session/design/finding-diagnosis.h"

#include "design/diagnosis/settle.h"
#include "explain/fixes/real-moves.h"
#include "model/design/edit.h"
#include "model/design/names.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "session/design/edit-summary.h"

#include <glib/gi18n-lib.h>

static gboolean
may_be_alarm (const GrlDesign *design, const GrlMarker *marker)
{
  return grl_remedy_from_name (marker->rule) != GRL_N_REMEDIES && !grl_design_is_routed (design);
}

static gboolean
share_a_name (const GrlMarker *a, const GrlMarker *b)
{
  for (char **name = a->nets; *name != NULL; name++)
    if (g_strv_contains ((const char *const *) b->nets, *name))
      return TRUE;
  return FALSE;
}

/* By its place, since a marker that a project has saved has lost the name of its cause. An edit may
 * have moved the place without ending the trouble, so failing that it goes by the pin, or by the
 * nets of a bottleneck. `marker` becomes the alarm's own. */
static const GrlAlarm *
find_alarm (const GPtrArray *alarms, const GrlMarker **marker)
{
  for (int is_exact = TRUE; is_exact >= FALSE; is_exact--)
    for (guint i = 0; alarms != NULL && i < alarms->len; i++)
      {
        const GrlAlarm *alarm = alarms->pdata[i];

        for (guint k = 0; k < alarm->places->len; k++)
          if ((is_exact ? grl_markers_are_same : share_a_name) (grl_markers_at (alarm->places, k),
                                                                *marker))
            {
              *marker = grl_markers_at (alarm->places, k);
              return alarm;
            }
      }
  return NULL;
}

const GrlAlarm *
grl_finding_get_alarm (const GrlFindings *findings, const GrlMarker *marker)
{
  return findings != NULL && may_be_alarm (findings->design, marker)
             ? find_alarm (findings->alarms, &marker)
             : NULL;
}

static GrlOffence *
explain_alarm (const GrlAlarm *alarm, const GrlMarker *marker)
{
  g_autofree char *text =
      alarm->places->len > 1 && alarm->bottleneck == NULL && alarm->kind != GRL_ALARM_REPORTED
          ? g_strdup_printf (_ ("%s This marker is at %s, one of %u pins with this cause."),
                             alarm->text, marker->nets[0], alarm->places->len)
          : g_strdup (alarm->text);
  GrlOffence *offence = grl_offence_new_in_words (alarm->cause, text);

  grl_markers_add_copy (offence->markers, marker);
  return offence;
}

GrlOffence *
grl_finding_explain (const GrlDesign *design, const GrlFindings *findings, const GrlMarker *marker)
{
  const GrlAlarm *alarm;
  GrlOffence *pending;

  if (!may_be_alarm (design, marker))
    return grl_offence_new (design, marker);
  if (findings != NULL)
    return (alarm = find_alarm (findings->alarms, &marker)) != NULL
               ? explain_alarm (alarm, marker)
               : grl_offence_new (design, marker);
  pending = grl_offence_new_in_words (marker->note != NULL ? marker->note : marker->rule,
                                      _ ("It is being checked again."));
  grl_markers_add_copy (pending->markers, marker);
  return pending;
}

static GrlDesignFixKind
classify_fix (const GrlAlarm *alarm)
{
  static const GrlDesignFixKind kinds[GRL_N_ACTORS] = {
    [GRL_ACTOR_FLOORPLAN] = GRL_DESIGN_FIX_SNAP, [GRL_ACTOR_PLACEMENT] = GRL_DESIGN_FIX_CELL,
    [GRL_ACTOR_POWER] = GRL_DESIGN_FIX_OBSTACLE, [GRL_ACTOR_LIBRARY] = GRL_DESIGN_FIX_LIBRARY,
    [GRL_ACTOR_ROUTER] = GRL_DESIGN_FIX_LAYER,
  };
  g_auto (GStrv) words = g_strsplit (alarm->fix, " ", 3);

  return words[1] != NULL && g_str_equal (words[1], "blockage") ? GRL_DESIGN_FIX_OBSTACLE
                                                                : kinds[alarm->actor];
}

/* A move of one cell, macro or IO pin is told as a marker's fix would tell it, and any other edit
 * as the history does. */
static char *
describe_fix (const GrlTech *tech, const char *edit)
{
  g_autofree char *summary = grl_design_edit_summarise (edit);
  g_auto (GStrv) words = grl_edit_take_words (&edit, NULL);
  g_autofree char *corners = NULL, *what = NULL;
  GrlBox by;

  if (grl_edit_is_blank (edit) && g_strv_length (words) == 5 && g_str_equal (words[0], "move")
      && g_str_equal (words[3], "by"))
    corners = g_strconcat ("0,0,", words[4], NULL);
  if (corners == NULL || !grl_box_from_microns (corners, tech, &by, NULL))
    return g_strdup_printf (_ ("Make the edit “%s”."), summary);
  what = g_strdup_printf (g_str_equal (words[1], "macro")  ? _ ("macro %s")
                          : g_str_equal (words[1], "cell") ? _ ("cell %s")
                                                           : _ ("pin %s"),
                          words[2]);
  return grl_describe_move (tech, what, (GrlPoint){ by.x0 + by.x1, by.y0 + by.y1 });
}

/* The scan tries only a few edits. A conflict in a window around the pin leads to all the others,
 * each proved by routing such a window. */
static gboolean
find_conflict (GrlMarkerDiagnosis *self, const GrlMarker *marker, const GrlBudget *budget)
{
  GrlCutoutPlan plan = { self->box };
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPinRef pin;

  if (marker->nets[0] == NULL
      || !grl_design_resolve_terminal (self->design, marker->nets[0], &pin, NULL))
    return FALSE;
  grl_design_add_terminal_shapes (self->design, pin, shapes);
  if (shapes->len == 0
      || (self->cutout = grl_cutout_new_with_care (self->design, &plan, budget, NULL)) == NULL)
    return FALSE;
  self->offence->shapes[0] = *grl_shapes_at (shapes, 0);
  self->answer = grl_cutout_reroute (self->cutout, self->cutout->problem, budget);
  return self->answer->conflict != NULL;
}

static GrlMarkerDiagnosis *
diagnose_alarm (const GrlDesign *design, const GrlAlarm *alarm, const GrlMarker *marker)
{
  GrlMarkerDiagnosis *self = grl_marker_diagnosis_new (design, explain_alarm (alarm, marker));
  g_autoptr (GrlDesign) fixed = alarm->fix ? grl_design_apply (design, alarm->fix, NULL) : NULL;
  g_autofree char *text = fixed ? describe_fix (design->tech, alarm->fix) : NULL;

  self->remedy = alarm->remedy;
  self->box = grl_design_box_around (design, marker->box, GRL_WINDOW_TRACKS);
  self->heading = g_strdup (alarm->remedy == GRL_REMEDY_FIXED  ? _ ("The pin itself breaks a rule")
                            : !grl_alarm_is_refutation (alarm) ? _ ("This is not proved")
                            : alarm->holds == GRL_HOLDS_ANY_ROUTER ? _ ("No router can route this")
                                                                   : _ ("Not on these tracks"));
  self->verdict = g_strdup_printf (_ ("For %s: %s"), grl_actor_title (alarm->actor), alarm->advice);
  self->is_advice = TRUE;
  if (fixed != NULL)
    g_ptr_array_add (self->fixes,
                     grl_design_fix_new (&(GrlProposal){ classify_fix (alarm), alarm->fix, text },
                                         fixed, fixed, self->box, (int) alarm->places->len));
  return self;
}

GrlMarkerDiagnosis *
grl_finding_diagnose (const GrlDesign *design, const GrlFindings *findings, const GrlMarker *marker,
                      guint most_fixes, GrlMarkerDiagnosisFunc found, gpointer data,
                      const GrlBudget *budget)
{
  g_autoptr (GrlFindings) own = NULL;
  g_autoptr (GrlMarkerDiagnosis) first = NULL;
  const GrlAlarm *alarm;

  if (may_be_alarm (design, marker))
    own = findings != NULL ? grl_findings_update (findings, design, budget)
                           : grl_findings_find (design, GRL_FINDINGS_QUICK, budget);
  alarm = own != NULL ? find_alarm (own->alarms, &marker) : NULL;
  if (alarm == NULL)
    return grl_marker_diagnose (design, marker, most_fixes, found, data, budget);
  first = diagnose_alarm (design, alarm, marker);
  return first->fixes->len == 0 && alarm->bottleneck == NULL && grl_alarm_is_refutation (alarm)
                 && find_conflict (first, marker, budget)
             ? grl_marker_diagnosis_find_fixes (first, most_fixes, found, data, budget)
             : g_steal_pointer (&first);
}
