/* The overflow that a global router has reported. */
#include "design/before/congestion.h"

#include <glib/gi18n-lib.h>

/* The reader has written the note, and checked its numbers. */
static int
read_count (const char *note, const char *label)
{
  const char *at = note != NULL ? strstr (note, label) : NULL;

  return at != NULL ? (int) CLAMP (g_ascii_strtoll (at + strlen (label), NULL, 10), 0, G_MAXINT)
                    : GRL_NONE;
}

gboolean
grl_marker_get_overflow (const GrlMarker *marker, GrlOverflow *overflow)
{
  gboolean lies = g_ascii_strcasecmp (marker->rule, "Horizontal congestion") == 0;

  if (!lies && g_ascii_strcasecmp (marker->rule, "Vertical congestion") != 0)
    return FALSE;
  *overflow =
      (GrlOverflow){ lies ? GRL_HORIZONTAL : GRL_VERTICAL, read_count (marker->note, "capacity:"),
                     read_count (marker->note, "usage:") };
  if (overflow->capacity == GRL_NONE || overflow->usage == GRL_NONE)
    overflow->capacity = overflow->usage = GRL_NONE;
  return TRUE;
}

static GrlAlarm *
raise_alarm (const GrlDesign *design, GrlDirection direction)
{
  g_autoptr (GrlAlarm) self = grl_alarm_new (GRL_ALARM_REPORTED);
  GrlOverflow overflow, worst = { direction, GRL_NONE, GRL_NONE };
  GrlPoint at = { 0 };
  g_autofree char *place = NULL;

  self->actor = GRL_ACTOR_PLACEMENT;
  self->remedy = GRL_REMEDY_CONGESTION;
  self->cause =
      g_strdup (direction == GRL_HORIZONTAL ? _ ("The global router reports horizontal congestion")
                                            : _ ("The global router reports vertical congestion"));
  for (guint i = 0; i < design->markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (design->markers, i);

      if (!grl_marker_get_overflow (marker, &overflow) || overflow.direction != direction
          || (overflow.usage != GRL_NONE && overflow.usage <= overflow.capacity))
        continue;
      if (self->places->len == 0
          || overflow.usage - overflow.capacity > worst.usage - worst.capacity)
        {
          worst = overflow;
          at = grl_box_centre (marker->box);
        }
      grl_alarm_add_place (self, marker->plane, marker->box, (const char *const *) marker->nets);
    }
  place = g_strconcat (grl_tech_length (design->tech, at.x).text, ",",
                       grl_tech_length (design->tech, at.y).text, NULL);
  self->text = worst.usage == GRL_NONE
                   ? g_strdup (_ ("That is the router’s word, and no proof."))
                   : g_strdup_printf (
                       ngettext ("At the worst place, %s, it wants %d wire where it counts room "
                                 "for %d. That is the router’s word, and no proof.",
                                 "At the worst place, %s, it wants %d wires where it counts room "
                                 "for %d. That is the router’s word, and no proof.",
                                 worst.usage),
                       place, worst.usage, worst.capacity);
  self->advice = g_strdup_printf (
      _ ("“gridlock congestion --at %s” says which nets pass there, why, and what takes the room."),
      place);
  return self->places->len > 0 ? g_steal_pointer (&self) : NULL;
}

void
grl_alarms_add_reported (GPtrArray *alarms, const GrlDesign *design)
{
  for (int i = 0; i < 2; i++)
    {
      GrlAlarm *alarm = raise_alarm (design, i == 0 ? GRL_HORIZONTAL : GRL_VERTICAL);

      if (alarm != NULL)
        g_ptr_array_add (alarms, alarm);
    }
}
