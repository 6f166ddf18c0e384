/* The changes of a design that may end a marker which rerouting alone does not. */
#pragma once

#include "design/diagnosis/settle.h"

/* Each gives an array of GrlProposal, the cheapest first. The first has single changes. The second
 * has those that take several at once, and takes a search of the conflict's window. */
GPtrArray *grl_list_proposals (const GrlMarkerDiagnosis *diagnosis);
GPtrArray *grl_list_joint_proposals (const GrlMarkerDiagnosis *diagnosis, const GrlBudget *budget);

/* Whether the diagnosis's conflict is quickly shown to outlast the change. */
gboolean grl_proposal_is_futile (const GrlProposal *self, const GrlMarkerDiagnosis *diagnosis,
                                 const GrlBudget *budget);
