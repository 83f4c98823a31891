CREATE TYPE "public"."run_status" AS ENUM('queued', 'running', 'completed', 'failed', 'cancelled');--> statement-breakpoint
CREATE TABLE "api_keys" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"revoked_at" timestamp with time zone,
	CONSTRAINT "api_keys_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "runs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"simulation_id" uuid NOT NULL,
	"status" "run_status" DEFAULT 'queued' NOT NULL,
	"time_step" double precision NOT NULL,
	"num_steps" integer NOT NULL,
	"steps_done" integer DEFAULT 0 NOT NULL,
	"kernel" text,
	"attempt" integer DEFAULT 0 NOT NULL,
	"checkpoint" "bytea",
	"initial_energy" double precision,
	"final_energy" double precision,
	"error" text,
	"wants_analysis" boolean DEFAULT false NOT NULL,
	"analysis" text,
	"analysis_error" text,
	"idempotency_key" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "runs_idempotency_key_unique" UNIQUE("idempotency_key")
);
--> statement-breakpoint
CREATE TABLE "simulations" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"name" text,
	"dt" double precision NOT NULL,
	"gravity" double precision NOT NULL,
	"softening" double precision NOT NULL,
	"integrator" text NOT NULL,
	"body_count" integer NOT NULL,
	"body_ids" text NOT NULL,
	"bodies" "bytea" NOT NULL,
	"key_id" uuid,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"deleted_at" timestamp with time zone
);
--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_simulation_id_simulations_id_fk" FOREIGN KEY ("simulation_id") REFERENCES "public"."simulations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "simulations" ADD CONSTRAINT "simulations_key_id_api_keys_id_fk" FOREIGN KEY ("key_id") REFERENCES "public"."api_keys"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "one_open_run" ON "runs" USING btree ("simulation_id") WHERE status in ('queued', 'running');--> statement-breakpoint
CREATE INDEX "runs_by_age" ON "runs" USING btree ("simulation_id","created_at");--> statement-breakpoint
CREATE INDEX "simulations_by_age" ON "simulations" USING btree ("created_at","id");