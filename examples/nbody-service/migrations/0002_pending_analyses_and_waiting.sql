ALTER TABLE "runs" ADD COLUMN "analysis_failing_since" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "runs" ADD COLUMN "awaited_until" timestamp with time zone;--> statement-breakpoint
CREATE INDEX "pending_analyses" ON "runs" USING btree ("id") WHERE status = 'completed' and checkpoint is not null;