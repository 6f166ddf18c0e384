/* Released names that have been replaced. They keep working; new code uses the names they stand
 * for.
 */
#pragma once

#include "model/tech/tech-rules.h"
#include "session/autosave.h"
#include "session/optimiser.h"

#define GRL_PART_LOW_TIP GRL_PART_LOW_END
#define GRL_PART_HIGH_TIP GRL_PART_HIGH_END
#define GRL_SUBJECT_TIPS GRL_SUBJECT_LINE_ENDS
#define grl_part_tip grl_part_line_end
#define grl_part_is_tip grl_part_is_line_end

#define GrlDeck GrlTechRules
#define grl_deck_get grl_tech_rules_get
#define grl_deck_to_rules grl_tech_rules_to_rules
#define grl_deck_with_rules grl_tech_rules_with_rules
#define grl_deck_spacing grl_tech_rules_spacing
#define grl_deck_is_nearer grl_tech_rules_is_nearer
#define grl_deck_reach grl_tech_rules_reach

#define GrlKeeper GrlAutosave
#define GrlKeeperClass GrlAutosaveClass
#define GRL_TYPE_KEEPER GRL_TYPE_AUTOSAVE
#define GRL_KEEPER GRL_AUTOSAVE
#define GRL_IS_KEEPER GRL_IS_AUTOSAVE
#define grl_keeper_get_type grl_autosave_get_type
#define grl_keeper_new grl_autosave_new
#define grl_keeper_abandon grl_autosave_abandon
#define grl_keeper_reload grl_autosave_reload
#define grl_keeper_restore grl_autosave_restore

#define GrlTightener GrlOptimiser
#define GrlTightenerClass GrlOptimiserClass
#define GRL_TYPE_TIGHTENER GRL_TYPE_OPTIMISER
#define GRL_TIGHTENER GRL_OPTIMISER
#define GRL_IS_TIGHTENER GRL_IS_OPTIMISER
#define grl_tightener_get_type grl_optimiser_get_type
#define grl_tightener_new grl_optimiser_new
#define grl_tightener_set_enabled grl_optimiser_set_enabled
#define grl_tightener_is_working grl_optimiser_is_working
