/* The engine's one public header. Code outside engine/ includes this and nothing else of it. */
#pragma once

#include "base/budget.h"
#include "base/error.h"
#include "base/file.h"
#include "base/ints.h"
#include "base/text.h"
#include "check/check.h"
#include "diagnose/sentence.h"
#include "edit/edit.h"
#include "generate/generate.h"
#include "io/answer-json.h"
#include "io/format.h"
#include "model/answer.h"
#include "model/place.h"
#include "model/tech.h"
#include "session/session.h"
#include "solve/solve.h"
