#pragma once

#include <glib.h>

/* A copy of one of `samples`, an array of GBytes, or of `original` if that is not NULL, with a few
 * words or lines changed; or a few bytes, if it is not text. New words come from the samples. */
GBytes *test_damage (GRand *random, GBytes *original, const GPtrArray *samples);
