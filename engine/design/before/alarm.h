/* What would make routing fail, and can be seen before it: each pin alone, and the bottlenecks of
 * the chip. Wiring that a router may move is ignored, so a routed design is judged by its
 * placement. */
#pragma once

#include "check/proof/bottleneck.h"
#include "design/remedy.h"

/* From the most severe. */
typedef enum
{
  GRL_ALARM_BOTTLENECK,
  GRL_ALARM_SHORTED,
  GRL_ALARM_NO_METAL,
  GRL_ALARM_OFF_DIE,
  GRL_ALARM_ABOVE_LAYERS,
  GRL_ALARM_NO_VIA,
  GRL_ALARM_COVERED,
  GRL_ALARM_SHUT_IN,
  GRL_ALARM_TOO_SMALL,
  GRL_ALARM_WRONG_WIDTH,
  GRL_ALARM_OFF_TRACK,
  GRL_ALARM_OFF_GRID,
  GRL_ALARM_REPORTED, /* congestion, by the global router's word */
  GRL_ALARM_UNDECIDED,
  GRL_N_ALARMS
} GrlAlarmKind;

/* Who must act. */
typedef enum
{
  GRL_ACTOR_FLOORPLAN,
  GRL_ACTOR_PLACEMENT,
  GRL_ACTOR_POWER,
  GRL_ACTOR_LIBRARY,
  GRL_ACTOR_ROUTER,
  GRL_N_ACTORS
} GrlActor;

/* One cause, with every pin that it hits. It needs no design to live on, and never changes once it
 * has been handed on. Its texts are translated. */
typedef struct
{
  GrlAlarmKind kind;
  GrlActor actor;
  GrlRemedyKind remedy; /* its class among the findings of a scan */
  GrlHolds holds;
  char *cause;  /* a heading, which no other alarm of the design has */
  char *text;   /* what is wrong, with the distance */
  char *advice; /* what to change */
  char *fix;    /* one edit of the design, which was tried and ends the alarm; or NULL */
  int distance; /* by which it misses; 0 if it has no such measure */

  /* Of GrlMarker: one for each pin, named in `nets`; or one with the nets of a bottleneck. Each
   * has the remedy's name for its `rule`, and the cause for its `note`. */
  GArray *places;

  GrlBottleneck *bottleneck; /* the proof of one, or NULL */
} GrlAlarm;

GrlAlarm *grl_alarm_new (GrlAlarmKind kind);
GrlAlarm *grl_alarm_ref (const GrlAlarm *self);
void grl_alarm_unref (GrlAlarm *self);

/* Once it has its cause and its remedy. `names` ends with NULL. */
void grl_alarm_add_place (GrlAlarm *self, int plane, GrlBox box, const char *const *names);

/* An array that owns its alarms. */
GPtrArray *grl_alarms_new (void);

/* The design's alarms, the most severe first. It takes a few times as long as reading the design.
 * NULL if the budget was spent. */
GPtrArray *grl_design_find_alarms (const GrlDesign *design, const GrlBudget *budget);

/* The same under other rules than the design's own. */
GPtrArray *grl_design_find_alarms_under (const GrlDesign *design, const GrlRules *rules,
                                         const GrlBudget *budget);

/* Sentences on what raises no alarm and yet is worth knowing, such as cells that are not placed. */
GPtrArray *grl_design_list_caveats (const GrlDesign *design);

/* The places of all the alarms, as one array of GrlMarker; and the alarm that has such a marker,
 * or NULL. */
GArray *grl_alarms_to_markers (const GPtrArray *alarms);
const GrlAlarm *grl_alarms_find (const GPtrArray *alarms, const GrlMarker *marker);

/* Whether a pin of one of its nets lies in the bottleneck's region. */
gboolean grl_bottleneck_holds (const GrlBottleneck *self, const GrlDesign *design, GrlPinRef pin);

/* The passage of a bottleneck that takes the most wires beside a barrier, or NULL. */
const GrlPassage *grl_bottleneck_chief_gap (const GrlBottleneck *self);

/* Whether it says that routing must fail. Another tool's word does not, nor a search that gave up,
 * nor a pin that merely breaks a rule by its own shape. */
static inline gboolean
grl_alarm_is_refutation (const GrlAlarm *self)
{
  return self->kind < GRL_ALARM_REPORTED && self->remedy != GRL_REMEDY_FIXED;
}

/* Around all its places. */
GrlBox grl_alarm_bounds (const GrlAlarm *self);

/* "2 findings before routing", or that there is none. */
char *grl_describe_alarms (const GPtrArray *alarms);

/* "78 pins", "14 nets" or "3 places". */
char *grl_alarm_count_phrase (const GrlAlarm *self);

/* Names for files: "off-track", "floorplan". The titles are translated: "the floorplanner". */
const char *grl_alarm_kind_name (GrlAlarmKind kind);
const char *grl_actor_name (GrlActor actor);
const char *grl_actor_title (GrlActor actor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlAlarm, grl_alarm_unref)
