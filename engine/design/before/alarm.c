#include "design/before/alarm.h"

#include <glib/gi18n-lib.h>

GrlAlarm *
grl_alarm_new (GrlAlarmKind kind)
{
  GrlAlarm *self = g_atomic_rc_box_new0 (GrlAlarm);

  self->kind = kind;
  self->places = grl_markers_new ();
  return self;
}

GrlAlarm *
grl_alarm_ref (const GrlAlarm *self)
{
  return g_atomic_rc_box_acquire ((GrlAlarm *) self);
}

static void
clear (gpointer data)
{
  GrlAlarm *self = data;

  g_free (self->cause);
  g_free (self->text);
  g_free (self->advice);
  g_free (self->fix);
  g_array_unref (self->places);
  g_clear_pointer (&self->bottleneck, grl_bottleneck_free);
}

void
grl_alarm_unref (GrlAlarm *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

GPtrArray *
grl_alarms_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) grl_alarm_unref);
}

void
grl_alarm_add_place (GrlAlarm *self, int plane, GrlBox box, const char *const *names)
{
  g_assert (self->cause != NULL);
  grl_markers_add (self->places, grl_remedy_name (self->remedy), plane, box, names)->note =
      g_strdup (self->cause);
}

GArray *
grl_alarms_to_markers (const GPtrArray *alarms)
{
  GArray *markers = grl_markers_new ();

  for (guint i = 0; i < alarms->len; i++)
    {
      const GrlAlarm *alarm = alarms->pdata[i];

      for (guint k = 0; k < alarm->places->len; k++)
        grl_markers_add_copy (markers, grl_markers_at (alarm->places, k));
    }
  return markers;
}

const GrlAlarm *
grl_alarms_find (const GPtrArray *alarms, const GrlMarker *marker)
{
  for (guint i = 0; i < alarms->len; i++)
    if (g_strcmp0 (((const GrlAlarm *) alarms->pdata[i])->cause, marker->note) == 0)
      return alarms->pdata[i];
  return NULL;
}

GrlBox
grl_alarm_bounds (const GrlAlarm *self)
{
  GrlBox bounds = GRL_BOX_EMPTY;

  for (guint i = 0; i < self->places->len; i++)
    bounds = grl_box_union (bounds, grl_markers_at (self->places, i)->box);
  return bounds;
}

char *
grl_describe_alarms (const GPtrArray *alarms)
{
  if (alarms->len == 0)
    return g_strdup (_ ("Nothing found before routing"));
  return g_strdup_printf (
      ngettext ("%u finding before routing", "%u findings before routing", alarms->len),
      alarms->len);
}

char *
grl_alarm_count_phrase (const GrlAlarm *self)
{
  guint n = self->places->len;

  if (self->kind == GRL_ALARM_REPORTED)
    return g_strdup_printf (ngettext ("%u place", "%u places", n), n);
  if (self->kind != GRL_ALARM_BOTTLENECK || n == 0)
    return g_strdup_printf (ngettext ("%u pin", "%u pins", n), n);
  n = g_strv_length (grl_markers_at (self->places, 0)->nets);
  return g_strdup_printf (ngettext ("%u net", "%u nets", n), n);
}

const char *
grl_alarm_kind_name (GrlAlarmKind kind)
{
  static const char *const names[GRL_N_ALARMS] = {
    "bottleneck", "shorted",   "no-metal",    "off-die",   "above-layers", "no-via",   "covered",
    "shut-in",    "too-small", "wrong-width", "off-track", "off-grid",     "reported", "undecided"
  };

  return names[kind];
}

const char *
grl_actor_name (GrlActor actor)
{
  static const char *const names[GRL_N_ACTORS] = { "floorplan", "placement", "power", "library",
                                                   "router" };

  return names[actor];
}

const char *
grl_actor_title (GrlActor actor)
{
  static const char *const titles[GRL_N_ACTORS] = {
    N_ ("the floorplan’s author"), N_ ("whoever runs the placer"), N_ ("the power grid’s author"),
    N_ ("the author of the cell or macro"), N_ ("whoever sets up the router")
  };

  return _ (titles[actor]);
}
