/* Named rule sets: small text files with one setting a line, described in docs/formats.md.
 *
 * Wherever one is asked for, a path will do, or the name of a set in the user's own folder. */
#pragma once

#include "model/problem.h"

#define GRL_RULE_SET_SUFFIX ".rules"

/* The user's own folder, which need not exist yet. */
char *grl_rule_sets_folder (void);

/* The names of the user's sets, sorted. */
char **grl_rule_sets_list (void);

/* The names of those that come with the program, from "sadp-none-via0" to "sadp-m2-via8": Han,
 * Kahng and Lee's family. None is looser than one before it with the same ending. */
char **grl_rule_sets_list_shipped (void);

/* The edit that applies the set. */
char *grl_rule_set_load (const char *name, GError **error);

/* Saves the rules of the problem. */
gboolean grl_rule_set_save (const GrlProblem *problem, const char *name, GError **error);
