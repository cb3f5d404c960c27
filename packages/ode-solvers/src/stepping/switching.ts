import { NewtonMatrix } from "../implicit/newton-matrix.ts";
import { DormandPrince } from "../methods/dormand-prince.ts";
import type { Integration } from "./integration.ts";
import type { Method, MethodChoice } from "./method.ts";
import { stepFactor } from "./power.ts";

/** Stiff steps of the explicit method before it hands over. A large system's Jacobian has to be worth building. */
const PATIENCE = 8;
const LARGE_SYSTEM = 20_000;
const LARGE_SYSTEM_PATIENCE = 200;
/** Stiffness costs nothing while restarts come within this many steps anyway. */
const FREE_STEPS = 3;
/** Implicit steps between two looks at the eigenvalues. It doubles with each return, so that switching dies down. */
const FIRST_REVIEW = 40;
/** With fewer steps than this between restarts, a multistep method spends most of them regaining its order. */
const SHORT_STRETCH = 100;
const MAX_FALLBACKS = 3;
/** After so many explicit steps, with more than as many to go, an implicit method is tried. Each trial doubles it. */
const FIRST_TRIAL = 5000;
const TRIAL_STEPS = 8;
/** It stays while its steps are this many times as long as the longest explicit one was. */
const WORTHWHILE = 5;

export type CreateMethod = (run: Integration, matrix: NewtonMatrix) => Method;

/**
 * Uses Dormand-Prince while the system is not stiff, and an implicit method while it is. An estimate of the dominant
 * eigenvalue tells that early, but rounding or a kink can blind it, so much explicit work leads to a trial too.
 */
export class Switching implements MethodChoice {
  private readonly run: Integration;
  private readonly matrix: NewtonMatrix;
  private readonly explicit: DormandPrince;
  private readonly oneStep: () => Method;
  private readonly multistep: () => Method;
  private readonly patience: number;
  /** The h |λ| above which an explicit step is no longer following the mode λ, only keeping it stable. */
  private readonly stiffAbove: number;
  private current: Method;
  private stiffSteps = 0;
  private restartsAreFrequent = false;
  private reviewInterval = 0;
  private stepsUntilReview = 0;
  private longestStep = 0;
  private fallbacks = 0;
  /** Restarts after a stiff step. Its errors may be what causes them, as when they end a sliding. */
  private stiffRestarts = 0;
  private trialInterval = 0;
  private stepsUntilTrial = 0;
  private trialStepsLeft = 0;
  /** The longest explicit step before a trial, which an implicit method has to beat; infinity if it came otherwise. */
  private explicitStep = Infinity;

  constructor(run: Integration, oneStep: CreateMethod, multistep?: CreateMethod) {
    this.run = run;
    this.matrix = new NewtonMatrix(run);
    this.current = this.explicit = new DormandPrince(run);
    this.oneStep = this.onDemand(oneStep);
    this.multistep = multistep ? this.onDemand(multistep) : this.oneStep;
    this.patience = run.size > LARGE_SYSTEM ? LARGE_SYSTEM_PATIENCE : PATIENCE;
    // Following a mode to the tolerance takes h |λ| ≈ (1000 rtol)^(1/5).
    this.stiffAbove = Math.min(2.5, Math.max(0.7, 5 / stepFactor(1000 * run.rtol, 5)));
  }

  atStart(): Method {
    this.stiffSteps = this.stiffRestarts = 0;
    this.fallbacks = 0;
    this.restartsAreFrequent = false;
    this.reviewInterval = FIRST_REVIEW;
    this.stepsUntilTrial = this.trialInterval = FIRST_TRIAL;
    this.trialStepsLeft = this.explicitStep = 0;
    return (this.current = this.explicit);
  }

  atRestart(): Method {
    this.fallbacks = 0;
    this.restartsAreFrequent = this.run.stepsSinceRestart < SHORT_STRETCH;
    if (this.current === this.explicit && this.run.stepsSinceRestart > 0) {
      const isStiff = this.explicit.stiffness() > this.stiffAbove;
      this.stiffRestarts = isStiff ? this.stiffRestarts + 1 : Math.max(0, this.stiffRestarts - 0.5);
      if (this.stiffRestarts >= 4 * this.patience) {
        this.explicitStep = Infinity;
        return this.switchTo(this.oneStep());
      }
    }
    if (this.current === this.explicit || this.trialStepsLeft > 0) return this.current;
    if (this.restartsAreFrequent) this.switchTo(this.oneStep());
    return this.review();
  }

  beforeStep(): Method {
    const { run } = this;
    if (this.fallbacks > 0 && run.stepsSinceRestart % SHORT_STRETCH !== 0) return this.current;
    if (run.stepsSinceRestart === SHORT_STRETCH) this.restartsAreFrequent = false;
    if (this.trialStepsLeft > 0) return this.judgeTrial();
    if (this.current !== this.explicit) {
      if (run.stepsSinceRestart === SHORT_STRETCH && this.fallbacks === 0) this.switchTo(this.multistep());
      return this.review();
    }
    if (run.stepsSinceRestart < FREE_STEPS) return this.current;
    this.stiffSteps =
      this.explicit.stiffness() > this.stiffAbove ? this.stiffSteps + 1 : Math.max(0, this.stiffSteps - 0.5);
    if (this.stiffSteps < this.patience) return this.considerTrial();
    this.explicitStep = Infinity;
    return this.switchTo(this.implicit());
  }

  afterFailure(): Method | undefined {
    this.trialStepsLeft = 0;
    this.explicitStep = Infinity;
    if (++this.fallbacks > MAX_FALLBACKS) return undefined;
    if (this.current === this.explicit) return this.switchTo(this.multistep());
    return this.switchTo(this.current.oneStep ? this.explicit : this.oneStep());
  }

  private implicit(): Method {
    return this.restartsAreFrequent || this.fallbacks > 0 ? this.oneStep() : this.multistep();
  }

  private considerTrial(): Method {
    const { run } = this;
    if (this.stepsUntilTrial <= this.trialInterval / 2) this.explicitStep = Math.max(this.explicitStep, run.stepSize);
    else this.explicitStep = 0;
    if (--this.stepsUntilTrial > 0) return this.current;
    const stepsLeft = (run.limit - run.origin - run.time) / this.explicitStep;
    const worthTrying = stepsLeft > this.trialInterval;
    this.stepsUntilTrial = this.trialInterval *= worthTrying ? 2 : 1;
    if (!worthTrying) return this.current;
    this.trialStepsLeft = TRIAL_STEPS;
    return this.switchTo(this.oneStep());
  }

  private judgeTrial(): Method {
    if (--this.trialStepsLeft > 0) return this.current;
    return this.switchTo(this.run.stepSize > WORTHWHILE * this.explicitStep ? this.implicit() : this.explicit);
  }

  /** Returns to the explicit method when it would have been stable at even the longest recent step. */
  private review(): Method {
    this.longestStep = Math.max(this.longestStep, this.run.stepSize);
    if (--this.stepsUntilReview > 0) return this.current;
    // An explicit step costs as much as several steps of a multistep method.
    const stiffness = this.longestStep * this.matrix.spectralRadius() * (this.current.oneStep ? 1 : 4);
    const beatsExplicit = this.longestStep > WORTHWHILE * this.explicitStep;
    this.beginReview();
    if (beatsExplicit || !(stiffness < this.stiffAbove / 2)) return this.current;
    this.reviewInterval *= 2;
    this.stepsUntilTrial = this.trialInterval;
    return this.switchTo(this.explicit);
  }

  private beginReview(): void {
    this.stepsUntilReview = this.reviewInterval;
    this.longestStep = 0;
  }

  private switchTo(method: Method): Method {
    if (method === this.current) return method;
    this.run.counters.methodSwitches++;
    this.stiffSteps = this.stiffRestarts = 0;
    this.beginReview();
    return (this.current = method);
  }

  private onDemand(create: CreateMethod): () => Method {
    let method: Method | undefined;
    return () => (method ??= create(this.run, this.matrix));
  }
}
