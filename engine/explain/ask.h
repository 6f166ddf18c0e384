/* Questions about one edge or via: can any legal routing use it, and if not, why not? */
#pragma once

#include "explain/steps/steps.h"
#include "model/answer.h"

/* Never changed once it has been handed on. */
typedef struct
{
  GrlProblem *problem;
  GrlPart part;
  GrlVerdict verdict; /* routable: some legal routing uses the part */
  char *text;

  /* If routable, such a routing, and the net that has the part in it. */
  GrlRouting *routing;
  int net;

  /* If unroutable, either the fixed metal that rules the part out; or minimal conflicts, of
   * GrlExplanation, each of the problem with the part locked on one net. A part that the grid lacks
   * has neither. */
  gboolean is_banned;
  GrlExclusion ban;
  GPtrArray *reasons;
} GrlReply;

/* What a question is about: a pin, or if that is GRL_NONE, a wire, a jog or a via. */
typedef struct
{
  int pin;
  GrlPart part;
} GrlTopic;

/* Reads "pin NAME", "via M1 row 4 col 11", or an edge such as "M2 row 4 col 11..12". */
gboolean grl_topic_parse (const GrlProblem *problem, const char *text, GrlTopic *topic,
                          GError **error);

/* An array of GrlReply: one for a part, and for a pin one for each place where it could take a via.
 * A verdict is unknown if the budget was spent, or if a via has other shapes than the one refuted.
 */
GPtrArray *grl_ask (const GrlAnswer *answer, GrlTopic topic, const GrlBudget *budget);

GrlReply *grl_reply_ref (const GrlReply *self);
void grl_reply_unref (GrlReply *self);

/* "Pin A of net7 can be reached at 2 of its 4 access points." */
char *grl_pin_replies_sum_up (const GrlProblem *problem, int pin, const GPtrArray *replies);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlReply, grl_reply_unref)
